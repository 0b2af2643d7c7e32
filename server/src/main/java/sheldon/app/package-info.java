/** The one class that wires the features together for the doors. */
@NullMarked
package sheldon.app;

import org.jspecify.annotations.NullMarked;
