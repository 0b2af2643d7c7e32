/** The command-line door: one class a command, which parses, calls a feature and renders. No rules live here. */
@NullMarked
package sheldon.cli;

import org.jspecify.annotations.NullMarked;
