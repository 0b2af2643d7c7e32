/** The MCP door: it parses a call, hands it to a feature and renders the answer. No rules live here. */
@NullMarked
package sheldon.mcp;

import org.jspecify.annotations.NullMarked;
