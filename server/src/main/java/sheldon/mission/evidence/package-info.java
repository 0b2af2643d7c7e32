/** Runs a mission's approved checks in its workspace, and records what they showed. */
@NullMarked
package sheldon.mission.evidence;

import org.jspecify.annotations.NullMarked;
