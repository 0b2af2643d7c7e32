/** The one door to git. The user's own git acts on the repository, so that their config, hooks, signing and filters apply; JGit only reads git's formats. */
@NullMarked
package sheldon.git;

import org.jspecify.annotations.NullMarked;
