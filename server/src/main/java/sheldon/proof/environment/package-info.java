/** What a run sees besides the commit: ports, installed packages, ignored files and other work trees. */
@NullMarked
package sheldon.proof.environment;

import org.jspecify.annotations.NullMarked;
