package sheldon.hook;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sheldon.io.Disk;
import sheldon.shell.ShellCommand;
import sheldon.shell.ShellScript;

/**
 * What a shell command plainly does. It sees redirections and the usual file commands, and not what a script or an
 * interpreter does inside: that is for the server to find in the commit.
 *
 * @param commands each simple command, those inside {@code bash -c} too
 */
record ShellEffects(List<Path> writes, List<GitCall> git, List<ShellCommand> commands) {
    private static final int MAX_DEPTH = 5;

    static ShellEffects of(String command, Path folder) {
        var effects = new ShellEffects(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        effects.read(command, command.isEmpty() ? folder : Disk.real(folder), 0);
        return effects;
    }

    /** A word that only the shell could expand leads to a path outside every project. */
    static Path resolve(Path folder, String word) {
        String known = word.replaceFirst("^\\$\\{?PWD}?(?=/|$)", ".");
        return Disk.real(known.startsWith("$") || known.startsWith("~") ? Path.of("/", known) : folder.resolve(known));
    }

    private void read(String command, Path start, int depth) {
        Path folder = start;
        for (ShellCommand call : ShellScript.parse(command).commands()) {
            commands.add(call);
            for (String file : Stream.concat(call.outputs().stream(), written(call).stream())
                    .toList()) {
                writes.add(resolve(folder, file));
            }
            Optional<String> inline = call.inlineShell();
            if (call.name().matches("cd|pushd")) {
                folder = resolve(
                        folder,
                        last(operands(call.arguments())).stream().findFirst().orElse("~"));
            } else if (call.name().equals("git")) {
                GitCall gitCall = GitCall.of(call.arguments(), folder);
                git.add(gitCall);
                writes.addAll(gitCall.files());
            } else if (inline.isPresent() && depth < MAX_DEPTH) {
                read(inline.get(), folder, depth + 1);
            }
        }
    }

    /** The arguments of each run of Sheldon's own command line. */
    Stream<List<String>> sheldonCalls() {
        return commands.stream().filter(call -> call.name().equals("sheldon")).map(ShellCommand::arguments);
    }

    private static List<String> written(ShellCommand call) {
        List<String> arguments = call.arguments();
        List<String> operands = operands(arguments);
        return switch (call.name()) {
            case "rm", "rmdir", "unlink", "mv", "tee", "touch", "mkdir" -> operands;
            case "cp", "ln", "install", "rsync", "truncate" -> last(operands);
            case "chmod" -> operands.stream().skip(1).toList();
            case "sed", "gsed", "perl" ->
                call.hasArgument("-[nprEl0]*i.*|--in-place.*") ? editedInPlace(arguments) : List.of();
            case "dd" ->
                operands.stream()
                        .filter(word -> word.startsWith("of="))
                        .map(word -> word.substring(3))
                        .toList();
            default -> List.of();
        };
    }

    /** The operands that are not scripts: a script follows {@code -e}, or else comes first. */
    private static List<String> editedInPlace(List<String> arguments) {
        Predicate<String> announcesScript = word -> word.matches("-\\w*e");
        List<String> rest = IntStream.range(0, arguments.size())
                .filter(i -> i == 0 || !announcesScript.test(arguments.get(i - 1)))
                .mapToObj(arguments::get)
                .toList();
        return operands(rest).stream()
                .skip(arguments.stream().anyMatch(announcesScript) ? 0 : 1)
                .toList();
    }

    private static List<String> operands(List<String> arguments) {
        return arguments.stream().filter(word -> !word.startsWith("-")).toList();
    }

    private static List<String> last(List<String> words) {
        return words.subList(Math.max(0, words.size() - 1), words.size());
    }
}
