/** The entry point, which only chooses a door. */
@NullMarked
package sheldon;

import org.jspecify.annotations.NullMarked;
