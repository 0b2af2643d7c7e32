/** Compares two versions of test code, and tells a change that can weaken an old test from one that only adds or tidies. */
@NullMarked
package sheldon.proof.testcode;

import org.jspecify.annotations.NullMarked;
