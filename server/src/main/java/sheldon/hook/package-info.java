/** The door for Claude Code's hooks: early warnings and bookkeeping. Both promises hold with all of it turned off. */
@NullMarked
package sheldon.hook;

import org.jspecify.annotations.NullMarked;
