/** A mission's state machine and its store. {@link sheldon.mission.Missions} is the way in; each lifecycle step is a class of its own. */
@NullMarked
package sheldon.mission;

import org.jspecify.annotations.NullMarked;
