package sheldon.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import sheldon.io.Disk;
import sheldon.io.Environment;
import sheldon.io.EnvironmentException;
import sheldon.io.Exec;
import sheldon.io.Json;
import sheldon.io.ParseException;
import sheldon.io.RefusalException;
import sheldon.io.ShellQuote;
import sheldon.io.TextFiles;

/** The status line, which is the script plugin/statusline, and its place in Claude Code's settings. */
public final class Statusline {
    private static final String KEY = "statusLine";

    private final Environment environment;

    /** Where it was installed, and the command that it took the place of. */
    public record Installed(Path settings, @Nullable String replaced) {}

    public Statusline(Environment environment) {
        this.environment = environment;
    }

    public String line() {
        return Exec.run(environment.process(List.of("bash", script().toString())), "", Duration.ofSeconds(30))
                .out()
                .strip();
    }

    /**
     * The settings name a copy of the script, because the plugin's folder changes with every update; the SessionStart
     * hook keeps the copy current. Another status line gives way only if {@code mayReplace} accepts its command.
     */
    public Installed install(Predicate<String> mayReplace) {
        Path folder = environment.folder().resolve(environment.claudeFolder());
        Path file = folder.resolve("settings.json");
        Path copy = folder.resolve("sheldon/statusline");
        String command = "bash " + ShellQuote.word(copy.toString());

        JsonNode present = read(file).path(KEY);
        String theirs = present.path("command").asText(present.toString());
        boolean taken = !present.isMissingNode() && !present.isNull() && !theirs.equals(command);
        if (taken && !mayReplace.test(theirs)) {
            throw new RefusalException(file + " already has a status line: " + theirs + "\nAdd --force to replace it.");
        }

        Disk.write(copy, TextFiles.read(script()));
        // Read again: the host may have saved a setting while the person was being asked.
        ObjectNode settings = read(file);
        ObjectNode entry = settings.get(KEY) instanceof ObjectNode kept ? kept : settings.putObject(KEY);
        entry.put("type", "command").put("command", command);
        Disk.write(file, Json.pretty(settings));
        return new Installed(file, taken ? theirs : null);
    }

    private static ObjectNode read(Path file) {
        String text = TextFiles.readIfPresent(file)
                .filter(present -> !present.isBlank())
                .orElse("{}");
        try {
            return Json.parse(text, ObjectNode.class);
        } catch (ParseException e) {
            throw new RefusalException(
                    e.in(file).getMessage() + "\nFix the file, then try again. It has not been changed.");
        }
    }

    private Path script() {
        return environment
                .pluginRoot()
                .orElseThrow(() -> new EnvironmentException(
                        "The jar was started without its launcher. Run bin/sheldon statusline."))
                .resolve("plugin/statusline");
    }
}
