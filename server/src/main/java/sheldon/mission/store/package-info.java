/** Reads and writes missions: the sealed records in the git folder, and the copies under {@code .missions/}. */
@NullMarked
package sheldon.mission.store;

import org.jspecify.annotations.NullMarked;
