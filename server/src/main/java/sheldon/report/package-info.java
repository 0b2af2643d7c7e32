/** What Sheldon tells a person about their missions and their set-up. */
@NullMarked
package sheldon.report;

import org.jspecify.annotations.NullMarked;
