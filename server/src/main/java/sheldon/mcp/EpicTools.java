package sheldon.mcp;

import java.util.List;
import sheldon.app.Sheldon;

/** The epics' tools. */
final class EpicTools {
    private EpicTools() {}

    static List<Tool> all(Sheldon sheldon) {
        return List.of();
    }
}
