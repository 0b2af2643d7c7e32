package sheldon.proof.environment;

import java.io.File;
import java.nio.file.Path;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import sheldon.git.Project;
import sheldon.io.Disk;
import sheldon.io.Environment;
import sheldon.shell.ShellScript;

/** Finds the user's Python environments that a command names by a path. No variable can lead such a command elsewhere. */
final class NamedEnvironments {
    private static final Pattern BETWEEN_WORDS = Pattern.compile("[\\s'\"=:;&|()]+");
    private static final Pattern COMMAND = Pattern.compile("/bin(/(python[\\d.]*|pip[\\d.]*|pytest|activate))?/?$");
    private static final Pattern MAKES_ANOTHER = Pattern.compile("\\S+ -m (venv|virtualenv)\\b");
    private static final Pattern VARIABLE = Pattern.compile("^~(?=/)|\\$\\{?(\\w+)}?");

    private NamedEnvironments() {}

    /** Each is outside the workspace and its git folder. */
    static Stream<Path> in(String command, Environment environment) {
        Path workspace = environment.folder();
        String text = MAKES_ANOTHER.matcher(command).replaceAll("true");
        Stream<String> quoted = ShellScript.parse(text).commands().stream()
                .flatMap(one -> Stream.concat(Stream.of(one.program()), one.arguments().stream()));
        return Stream.concat(quoted, BETWEEN_WORDS.splitAsStream(text))
                .map(word -> expanded(word, environment))
                .filter(word -> word.contains("/"))
                .map(word -> COMMAND.matcher(word).replaceFirst(""))
                .map(word -> word.startsWith("/") ? new File(word) : new File(workspace.toFile(), word))
                .filter(folder ->
                        new File(folder, "pyvenv.cfg").isFile() || new File(folder, "conda-meta").isDirectory())
                .map(folder -> Disk.real(folder.toPath()))
                .filter(folder ->
                        !folder.startsWith(workspace) && !folder.startsWith(Disk.real(Project.gitFolder(workspace))))
                .distinct();
    }

    private static String expanded(String word, Environment environment) {
        return VARIABLE.matcher(word)
                .replaceAll(match -> Matcher.quoteReplacement(environment
                        .get(Objects.requireNonNullElse(match.group(1), "HOME"))
                        .orElse(match.group())));
    }
}
