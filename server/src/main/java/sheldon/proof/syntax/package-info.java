/** Reads source code as tokens and statements, so that two versions can be compared without their comments and layout. */
@NullMarked
package sheldon.proof.syntax;

import org.jspecify.annotations.NullMarked;
