/** The rules that tell a credential from text, which the gate, the logs and the release audit share. */
@NullMarked
package sheldon.scan;

import org.jspecify.annotations.NullMarked;
