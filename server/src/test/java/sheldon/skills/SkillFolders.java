package sheldon.skills;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import sheldon.io.Disk;
import sheldon.io.Json;
import sheldon.testing.CliRun;
import sheldon.testing.Repo;

/** A project and a Claude Code folder, laid out as Claude Code lays them out. */
record SkillFolders(Repo repo) {
    static SkillFolders in(Path scratch) {
        return new SkillFolders(Repo.empty(scratch, "main"));
    }

    static String skill(String description) {
        return "---\ndescription: " + description + "\n---\nDo the work.\n";
    }

    /** Runs {@code sheldon skills}. */
    CliRun skills(String input, String... arguments) {
        String[] all = Stream.concat(Stream.of("skills"), Stream.of(arguments)).toArray(String[]::new);
        return CliRun.run(repo.environment(), input, false, all);
    }

    Path user(String path, String text) {
        Path file = repo.environment().claudeFolder().resolve(path);
        Disk.writeDerived(file, text);
        return file;
    }

    /** Installs one enabled plugin from git, and returns where its files go. */
    String plugin(String name, String manifest) {
        String folder = "plugins/cache/shop/" + name + "/1.0.0/";
        user(folder + ".claude-plugin/plugin.json", manifest);
        Path root = repo.environment().claudeFolder().resolve(folder);
        user(
                "plugins/installed_plugins.json",
                Json.compact(Map.of(
                        "plugins", Map.of(name + "@shop", List.of(Map.of("scope", "user", "installPath", root))))));
        user("settings.json", Json.compact(Map.of("enabledPlugins", Map.of(name + "@shop", true))));
        return folder;
    }
}
