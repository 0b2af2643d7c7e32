/** The ways in which proven work reaches its base. */
@NullMarked
package sheldon.mission.landing;

import org.jspecify.annotations.NullMarked;
