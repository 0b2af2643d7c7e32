package sheldon.mcp;

import java.util.Map;
import java.util.TreeMap;

/** What a tool does to the project. Hosts use it to decide what to ask about, and what may run in parallel. */
public enum ToolEffect {
    /** It changes nothing. */
    READS,
    /** It adds to Sheldon's records or to git, and replaces nothing. */
    ADDS,
    /** It replaces or removes something, such as a draft or a branch. */
    REPLACES,
    /** It runs the project's commands or talks to a remote, so it may change anything and use the network. */
    RUNS;

    /** MCP's hints, sorted. Each is given, because the protocol's defaults assume the worst. */
    Map<String, Boolean> annotations() {
        return new TreeMap<>(Map.of(
                "readOnlyHint", this == READS,
                "idempotentHint", this == READS,
                "destructiveHint", this == REPLACES || this == RUNS,
                "openWorldHint", this == RUNS));
    }
}
