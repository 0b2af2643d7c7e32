/** Reads bash commands, well enough to see what they run. It runs nothing. */
@NullMarked
package sheldon.shell;

import org.jspecify.annotations.NullMarked;
