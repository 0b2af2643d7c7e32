/** One class for each step of a mission, and the runner that locks and recovers before a step. */
@NullMarked
package sheldon.mission.lifecycle;

import org.jspecify.annotations.NullMarked;
