/** The tokens that a mission's subagents used. */
@NullMarked
package sheldon.mission.tokens;

import org.jspecify.annotations.NullMarked;
