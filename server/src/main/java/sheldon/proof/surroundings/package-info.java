/** What a run sees besides the commit: ports, installed packages, ignored files and other work trees. */
@NullMarked
package sheldon.proof.surroundings;

import org.jspecify.annotations.NullMarked;
