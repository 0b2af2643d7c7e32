/** Breaks the work in ways that a contract which sees it must notice, runs the checks again, and puts the work back. */
@NullMarked
package sheldon.proof.probe;

import org.jspecify.annotations.NullMarked;
