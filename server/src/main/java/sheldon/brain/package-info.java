/** What the project has learned: entries in two append-only files, and the ways to find, compare and share them. */
@NullMarked
package sheldon.brain;

import org.jspecify.annotations.NullMarked;
