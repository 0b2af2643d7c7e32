/** A mission's state, its phases and the transitions between them. Nothing here touches the disk. */
@NullMarked
package sheldon.mission.state;

import org.jspecify.annotations.NullMarked;
