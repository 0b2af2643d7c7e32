/** Reads a PRD, an RFC or a plan in Markdown as a list of steps, in the plan's own words and with no model. */
@NullMarked
package sheldon.epic.plan;

import org.jspecify.annotations.NullMarked;
