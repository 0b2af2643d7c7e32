/** What makes a merge proven: running checks, the evidence, the gate, and the proof that travels with the commit. */
@NullMarked
package sheldon.proof;

import org.jspecify.annotations.NullMarked;
