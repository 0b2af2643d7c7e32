package sheldon.skills;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import sheldon.git.Project;
import sheldon.io.Disk;
import sheldon.io.Json;
import sheldon.io.ParseException;
import sheldon.io.SheldonException;
import sheldon.io.TextFiles;

/** What Claude Code's settings and plugin records say about skills in one project. */
final class HostSettings {
    private final Project project;
    private final Path pluginFolder;
    private final Consumer<String> problems;
    private final Map<String, JsonNode> enabled = new TreeMap<>();
    private final Map<String, JsonNode> overrides = new HashMap<>();

    /** A file that cannot be read goes to {@code problems}, and the others still count. */
    HostSettings(Project project, Consumer<String> problems) {
        this.project = project;
        this.problems = problems;
        Path user = project.environment().claudeFolder();
        this.pluginFolder = user.resolve("plugins");
        for (Path file : List.of(
                user.resolve("settings.json"),
                project.root().resolve(".claude/settings.json"),
                project.root().resolve(".claude/settings.local.json"))) {
            JsonNode settings = read(file);
            settings.path("enabledPlugins").forEachEntry(enabled::put);
            settings.path("skillOverrides").forEachEntry(overrides::put);
        }
    }

    /** The skill's entry in {@code skillOverrides}, which has no effect on a plugin's. */
    String override(Skill skill) {
        JsonNode value = skill.origin() == SkillOrigin.PLUGIN ? null : overrides.get(skill.name());
        return value == null ? "on" : value.asText();
    }

    /** The enabled plugins. The running Sheldon comes first: with {@code --plugin-dir} no record names it. */
    Collection<Plugin> plugins() {
        var plugins = new LinkedHashMap<String, Plugin>();
        Consumer<Plugin> add = plugin -> plugins.putIfAbsent(plugin.name(), plugin);
        project.environment()
                .pluginRoot()
                .map(root -> plugin("sheldon", root, MissingNode.getInstance()))
                .ifPresent(add);
        JsonNode installs = read(pluginFolder.resolve("installed_plugins.json")).path("plugins");
        JsonNode marketplaces = read(pluginFolder.resolve("known_marketplaces.json"));
        enabled.forEach((id, on) -> {
            try {
                if (on.asBoolean()) {
                    locate(id, installs.path(id), marketplaces).ifPresent(add);
                }
            } catch (InvalidPathException e) {
                problems.accept("The plugin " + id + " names an impossible path. Install it again.");
            }
        });
        return plugins.values();
    }

    private Optional<Plugin> locate(String id, JsonNode installs, JsonNode marketplaces) {
        String name = id.replaceFirst("@[^@]*$", "");
        JsonNode marketplace = marketplaces.path(id.substring(id.lastIndexOf('@') + 1));
        Path shop = pluginFolder.resolve(marketplace.path("installLocation").asText());
        JsonNode entry = read(shop.resolve(".claude-plugin/marketplace.json"))
                .path("plugins")
                .valueStream()
                .filter(plugin -> plugin.path("name").asText().equals(name))
                .findFirst()
                .orElse(MissingNode.getInstance());
        // A marketplace that is a folder runs in place, though a copy lies in the cache too.
        if (marketplace.at("/source/source").asText().equals("directory")
                && entry.path("source").isTextual()) {
            return Optional.of(
                    plugin(name, shop.resolve(entry.path("source").asText()).normalize(), entry));
        }
        return (installs.isArray() ? installs.valueStream() : Stream.of(installs))
                .filter(install -> install.path("installPath").isTextual())
                .min(Comparator.comparingInt(this::distance))
                .map(install -> plugin(name, Path.of(install.path("installPath").asText()), entry));
    }

    /** This project's own install is the nearest, then the user's, then another project's. */
    private int distance(JsonNode install) {
        String owner = install.path("projectPath").asText();
        return owner.isEmpty() ? 1 : Disk.real(Path.of(owner)).startsWith(project.root()) ? 0 : 2;
    }

    private Plugin plugin(String name, Path root, JsonNode entry) {
        return Plugin.of(name, root, read(Plugin.manifest(root)), entry);
    }

    private JsonNode read(Path file) {
        try {
            return TextFiles.readIfPresent(file)
                    .filter(text -> !text.isBlank())
                    .map(text -> parse(file, text))
                    .orElse(MissingNode.getInstance());
        } catch (SheldonException e) {
            problems.accept(SheldonException.describe(e));
            return MissingNode.getInstance();
        }
    }

    private static JsonNode parse(Path file, String text) {
        try {
            return Json.parse(text);
        } catch (ParseException e) {
            throw e.in(file);
        }
    }
}
