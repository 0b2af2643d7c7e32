package sheldon.mcp;

import java.util.List;
import sheldon.app.Sheldon;

/** The brain's tools. */
final class BrainTools {
    private BrainTools() {}

    static List<Tool> all(Sheldon sheldon) {
        return List.of();
    }
}
