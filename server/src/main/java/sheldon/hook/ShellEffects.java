package sheldon.hook;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sheldon.io.Disk;
import sheldon.proof.signal.ShellWords;

/**
 * What a shell command plainly does. It sees redirections and the usual file commands, and not what a script or an
 * interpreter does inside: that is for the server to find in the commit.
 *
 * @param programs each simple command's words, from the program's name on
 */
record ShellEffects(List<Path> writes, List<GitCall> git, List<List<String>> programs) {
    private static final int MAX_DEPTH = 5;
    private static final Set<String> PREFIXES = Set.of(
            "!", "{", "if", "then", "else", "elif", "while", "until", "do", "env", "command", "exec", "sudo", "time",
            "nohup", "nice", "timeout", "xargs");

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
        for (ShellWords.Simple simple : ShellWords.parse(command)) {
            List<String> words = simple.words().stream()
                    .dropWhile(word -> PREFIXES.contains(word) || word.matches("(?s)\\w+=.*|-.*|\\d+[smh]?"))
                    .toList();
            String program = words.isEmpty() ? "" : words.get(0).replaceFirst(".*/", "");
            List<String> arguments = words.stream().skip(1).toList();
            // In `[[ a > b ]]` and `(( n > 10 ))` nothing is redirected.
            Stream<String> outputs =
                    simple.outputs().stream().filter(word -> !program.equals("[[") && !word.matches("=?\\d*"));
            for (String file :
                    Stream.concat(outputs, written(program, arguments).stream()).toList()) {
                writes.add(resolve(folder, file));
            }
            programs.add(Stream.concat(Stream.of(program), arguments.stream()).toList());
            switch (program) {
                case "cd", "pushd" ->
                    folder = resolve(
                            folder,
                            last(operands(arguments)).stream().findFirst().orElse("~"));
                case "git" -> {
                    GitCall call = GitCall.of(arguments, folder);
                    git.add(call);
                    writes.addAll(call.files());
                }
                case "bash", "sh", "zsh", "eval" -> {
                    if (depth < MAX_DEPTH && (program.equals("eval") || hasOption(arguments, "-\\w*c"))) {
                        read(
                                String.join(
                                        " ",
                                        arguments.stream()
                                                .dropWhile(word -> word.startsWith("-"))
                                                .toList()),
                                folder,
                                depth + 1);
                    }
                }
                default -> {}
            }
        }
    }

    private static List<String> written(String program, List<String> arguments) {
        List<String> operands = operands(arguments);
        return switch (program) {
            case "rm", "rmdir", "unlink", "mv", "tee", "touch", "mkdir" -> operands;
            case "cp", "ln", "install", "rsync", "truncate" -> last(operands);
            case "chmod" -> operands.stream().skip(1).toList();
            case "sed", "perl" ->
                hasOption(arguments, "-[nprEl0]*i.*|--in-place.*") ? editedInPlace(arguments) : List.of();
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

    private static boolean hasOption(List<String> arguments, String pattern) {
        return arguments.stream().anyMatch(word -> word.matches(pattern));
    }

    private static List<String> operands(List<String> arguments) {
        return arguments.stream().filter(word -> !word.startsWith("-")).toList();
    }

    private static List<String> last(List<String> words) {
        return words.subList(Math.max(0, words.size() - 1), words.size());
    }
}
