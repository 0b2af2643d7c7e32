/** How missions have gone: the report, the retrospective and the status line. */
@NullMarked
package sheldon.report;

import org.jspecify.annotations.NullMarked;
