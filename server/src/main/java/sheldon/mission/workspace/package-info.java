/** The checkout or worktree in which a mission is worked on, and the saving of the files in it. */
@NullMarked
package sheldon.mission.workspace;

import org.jspecify.annotations.NullMarked;
