/** Opens and follows pull requests on GitHub, GitLab and other hosts of git repositories. It knows nothing of missions. */
@NullMarked
package sheldon.forge;

import org.jspecify.annotations.NullMarked;
