package sheldon.mcp;

import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.stream.Stream;
import sheldon.app.OpenProjects;
import sheldon.app.Sheldon;
import sheldon.hook.Hooks;

/** Every tool that Sheldon offers, in the order of the reference. */
public final class Tools {
    private Tools() {}

    public static List<Tool> all(Sheldon sheldon) {
        return Stream.of(
                        MissionTools.all(sheldon),
                        List.of(SyncTool.of(sheldon)),
                        EpicTools.all(sheldon),
                        BrainTools.all(sheldon))
                .flatMap(List::stream)
                .toList();
    }

    /** A server with all the tools and the hooks. */
    public static Server server(Sheldon sheldon, InputStream in, OutputStream out) {
        var projects = new OpenProjects(sheldon);
        List<Tool> tools = all(sheldon).stream()
                .map(tool -> routed(tool, sheldon, projects))
                .toList();
        return new Server(in, out, tools, call -> new Hooks(projects).answer(call.arguments()));
    }

    /** Runs a call in the project that it is meant for. */
    private static Tool routed(Tool tool, Sheldon home, OpenProjects projects) {
        return new Tool(tool.name(), tool.effect(), tool.description(), tool.params(), call -> {
            Sheldon project = projects.holding(
                    call.arguments().path("mission_id").asText().strip());
            Tool there = project.equals(home)
                    ? tool
                    : all(project).stream()
                            .filter(other -> other.name().equals(tool.name()))
                            .findFirst()
                            .orElseThrow();
            return there.handler().apply(call);
        });
    }
}
