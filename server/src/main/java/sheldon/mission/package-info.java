/** The facade over missions, and the views that the front ends render. Only {@link sheldon.mission.Missions} starts a step. */
@NullMarked
package sheldon.mission;

import org.jspecify.annotations.NullMarked;
