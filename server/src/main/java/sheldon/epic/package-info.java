/** Epics: a brief or a plan cut into issues, each of which can become one mission. */
@NullMarked
package sheldon.epic;

import org.jspecify.annotations.NullMarked;
