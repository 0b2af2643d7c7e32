package sheldon.skills;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A plugin, with the folders and files that hold its skills and its commands. */
record Plugin(String name, Path root, List<Path> skills, List<Path> commands) {
    static Path manifest(Path root) {
        return root.resolve(".claude-plugin/plugin.json");
    }

    /** A manifest's {@code skills} add to the usual folder, while its {@code commands} replace it. */
    static Plugin of(String name, Path root, JsonNode manifest, JsonNode marketplaceEntry) {
        var skills = new ArrayList<>(List.of(root.resolve("skills")));
        var commands = new ArrayList<Path>();
        for (JsonNode source : List.of(manifest, marketplaceEntry)) {
            skills.addAll(paths(root, source.path("skills")));
            commands.addAll(paths(root, source.path("commands")));
        }
        return new Plugin(
                manifest.path("name").asText(name),
                root,
                skills,
                commands.isEmpty() ? List.of(root.resolve("commands")) : commands);
    }

    private static List<Path> paths(Path root, JsonNode value) {
        return (value.isArray() ? value.valueStream() : Stream.of(value))
                .filter(JsonNode::isTextual)
                .map(path -> root.resolve(path.asText()).normalize())
                .toList();
    }
}
