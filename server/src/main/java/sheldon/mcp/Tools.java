package sheldon.mcp;

import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.stream.Stream;
import sheldon.app.Sheldon;
import sheldon.hook.Hooks;

/** Every tool that Sheldon offers, in the order of the reference. */
public final class Tools {
    private Tools() {}

    public static List<Tool> all(Sheldon sheldon) {
        return Stream.of(MissionTools.all(sheldon), EpicTools.all(sheldon), BrainTools.all(sheldon))
                .flatMap(List::stream)
                .toList();
    }

    /** A server with all the tools and the hooks. */
    public static Server server(Sheldon sheldon, InputStream in, OutputStream out) {
        return new Server(in, out, all(sheldon), call -> new Hooks(sheldon).answer(call.arguments()));
    }
}
