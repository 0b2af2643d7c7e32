/** Tells the person, on their desktop, that a mission needs them. */
@NullMarked
package sheldon.notify;

import org.jspecify.annotations.NullMarked;
