/** Finds and deletes the branches, worktrees and saved refs of ended missions. */
@NullMarked
package sheldon.gc;

import org.jspecify.annotations.NullMarked;
