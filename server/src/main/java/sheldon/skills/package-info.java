/** Skills and slash commands as Claude Code finds and reads them: the inventory, the stocktake, the lint and new skills. */
@NullMarked
package sheldon.skills;

import org.jspecify.annotations.NullMarked;
