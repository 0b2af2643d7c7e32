package sheldon.io;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** The variables and the folder that Sheldon was started with, as the user had them. */
public record Environment(Map<String, String> variables, Path folder) {
    /** Where the launcher keeps the user's LC_ALL (empty if unset) while the JVM runs under a UTF-8 one. */
    private static final String USER_LOCALE = "SHELDON_USER_LC_ALL";

    public Environment {
        variables = Map.copyOf(variables);
    }

    public static Environment current() {
        var variables = new HashMap<>(System.getenv());
        String locale = variables.remove(USER_LOCALE);
        if (locale != null) {
            variables.compute("LC_ALL", (name, launchers) -> locale.isEmpty() ? null : locale);
        }
        return new Environment(variables, Path.of("").toAbsolutePath());
    }

    /** A variable that is empty, or is a {@code ${...}} that the host did not expand, counts as unset. */
    public Optional<String> get(String name) {
        return Optional.ofNullable(variables.get(name)).filter(value -> !value.isBlank() && !value.startsWith("${"));
    }

    public Environment with(String name, String value) {
        var changed = new HashMap<>(variables);
        changed.put(name, value);
        return new Environment(changed, folder);
    }

    public Environment without(Collection<String> names) {
        var changed = new HashMap<>(variables);
        changed.keySet().removeAll(names);
        return new Environment(changed, folder);
    }

    public Environment in(Path other) {
        return new Environment(variables, other);
    }

    public Path home() {
        return Path.of(get("HOME").orElseGet(() -> System.getProperty("user.home")));
    }

    /** Claude Code's own folder: settings, skills, plugins and transcripts. */
    public Path claudeFolder() {
        return get("CLAUDE_CONFIG_DIR").map(Path::of).orElseGet(() -> home().resolve(".claude"));
    }

    /** The folder of the plugin that this process belongs to; the launcher sets it. */
    public Optional<Path> pluginRoot() {
        return get("SHELDON_PLUGIN_ROOT").map(Path::of);
    }

    /** Finds a program on this environment's PATH, which need not be the JVM's. */
    public Optional<Path> which(String program) {
        return Pattern.compile(":")
                .splitAsStream(get("PATH").orElse("/usr/bin:/bin"))
                .filter(entry -> entry.startsWith("/"))
                .map(entry -> Path.of(entry, program))
                .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
                .findFirst();
    }

    public String bash() {
        return which("bash")
                .orElseThrow(() -> new EnvironmentException("bash is not on PATH. Install it, then try again."))
                .toString();
    }

    /** A process in this folder with these variables. */
    public ProcessBuilder process(List<String> command) {
        var builder = new ProcessBuilder(command).directory(folder.toFile());
        Map<String, String> target = builder.environment();
        target.keySet().retainAll(variables.keySet());
        // An inherited value is left as it is, so that bytes that are not UTF-8 pass through.
        variables.forEach((name, value) -> {
            if (!value.equals(target.get(name))) {
                target.put(name, value);
            }
        });
        return builder;
    }
}
