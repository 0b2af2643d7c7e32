/** Mission Control, the terminal UI. Views turn what was read into lines and touch nothing; rules stay in the features. */
@NullMarked
package sheldon.tui;

import org.jspecify.annotations.NullMarked;
