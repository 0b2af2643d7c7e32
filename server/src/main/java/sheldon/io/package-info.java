/** The machine: files written atomically, locks, text decoding, JSON and YAML, processes, and whose fault a failure is. */
@NullMarked
package sheldon.io;

import org.jspecify.annotations.NullMarked;
