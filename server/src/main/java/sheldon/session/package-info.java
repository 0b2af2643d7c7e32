/** What the hooks remember about the host's conversations: typed approvals, and which agent has which mission. */
@NullMarked
package sheldon.session;

import org.jspecify.annotations.NullMarked;
