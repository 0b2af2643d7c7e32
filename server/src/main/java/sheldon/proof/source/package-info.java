/** Reads source files in many languages just well enough to find their statements. It is no compiler, and may guess wrong. */
@NullMarked
package sheldon.proof.source;

import org.jspecify.annotations.NullMarked;
