package sheldon.cli;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import sheldon.contract.Typos;
import sheldon.io.DisplayText;

/** Explains wrong arguments. picocli's own report would echo them raw, and bury the cause under the whole help. */
final class UsageErrors {
    /** What other tools call a command, and what is only done in Claude Code. */
    private static final Map<String, String> OTHER_NAMES = Map.of(
            "ls", "sheldon list",
            "show", "sheldon status",
            "accept", "sheldon merge",
            "cancel", "sheldon abort",
            "version", "sheldon --version",
            "new", "/sheldon:mission-new",
            "create", "/sheldon:mission-new",
            "resume", "/sheldon:mission-resume",
            "revise", "/sheldon:mission-revise");

    private UsageErrors() {}

    static void print(CommandLine.ParameterException wrong, Console console) {
        CommandSpec command = wrong.getCommandLine().getCommandSpec();
        String word = wrong instanceof CommandLine.UnmatchedArgumentException unknown
                ? unknown.getUnmatched().stream().findFirst().orElse("")
                : "";
        boolean option = word.startsWith("-");
        boolean needsCommand = !option && !command.subcommands().isEmpty();
        console.error(
                option || (needsCommand && !word.isEmpty())
                        ? "`" + command.qualifiedName() + "` has no " + (option ? "option" : "command") + " `"
                                + DisplayText.line(word, 60) + "`."
                        : String.valueOf(wrong.getMessage()));
        Optional<String> meant = option ? optionLike(word, command) : commandLike(word, command);
        if (meant.isPresent()) {
            console.error("Did you mean `" + meant.get() + (meant.get().startsWith("/") ? "`, in Claude Code?" : "`?"));
        } else if (needsCommand) {
            console.error(Cli.subcommands(command)
                    .map(CommandSpec::name)
                    .collect(Collectors.joining(", ", "The commands are: ", ".")));
        }
        console.error("See `" + command.qualifiedName() + " --help`.");
    }

    private static Optional<String> optionLike(String word, CommandSpec command) {
        return Typos.nearest(
                word.replaceFirst("(?s)=.*", ""),
                command.options().stream()
                        .filter(option -> !option.hidden())
                        .map(OptionSpec::longestName)
                        .toList());
    }

    /** The command may also be one level down, as `promote` is. */
    private static Optional<String> commandLike(String word, CommandSpec command) {
        List<CommandSpec> known = Stream.concat(
                        Cli.subcommands(command), Cli.subcommands(command).flatMap(Cli::subcommands))
                .toList();
        return Optional.ofNullable(command.parent() == null ? OTHER_NAMES.get(word) : null)
                .or(() -> Typos.nearest(
                                word, known.stream().map(CommandSpec::name).toList())
                        .flatMap(name -> known.stream()
                                .filter(one -> one.name().equals(name))
                                .findFirst())
                        .map(CommandSpec::qualifiedName));
    }
}
