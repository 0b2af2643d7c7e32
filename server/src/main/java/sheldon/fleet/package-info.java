/** Many missions at once: starting those whose turn has come. */
@NullMarked
package sheldon.fleet;

import org.jspecify.annotations.NullMarked;
