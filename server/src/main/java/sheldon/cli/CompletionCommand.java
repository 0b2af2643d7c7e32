package sheldon.cli;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Parameters;
import sheldon.io.TextFiles;

@Command(
        name = "completion",
        description = "Print a script that completes commands, options and mission ids in bash and zsh.",
        footer = "%nAdd this to ~/.bashrc or ~/.zshrc:  eval \"$(sheldon completion)\"")
final class CompletionCommand extends Subcommand {
    @Parameters(
            arity = "0..1",
            paramLabel = "SHELL",
            description = "bash or zsh. One script serves both, so it may be left out.")
    @Nullable
    Dialect shell;

    /** The shells that the script is tested in. */
    enum Dialect {
        BASH,
        ZSH
    }

    @Override
    public Integer call() {
        List<CommandSpec> commands = Cli.withSubcommands(spec().root()).toList();
        console()
                .print(TextFiles.resource(CompletionCommand.class, "completion.sh")
                        .replace(
                                "'sheldon @commands@'",
                                commands.stream()
                                        .skip(1)
                                        .map(c -> "'" + c.qualifiedName() + "'")
                                        .collect(Collectors.joining(" | ")))
                        .replace("    # @values@\n", cases(commands, CompletionCommand::values))
                        .replace("    # @words@\n", cases(commands, CompletionCommand::words))
                        .stripTrailing());
        return FINE;
    }

    private static String cases(List<CommandSpec> commands, Function<CommandSpec, Stream<String>> arms) {
        return commands.stream()
                .flatMap(arms)
                .map(arm -> "    " + arm + " ;;\n")
                .collect(Collectors.joining());
    }

    /** What follows each option that takes a value. */
    private static Stream<String> values(CommandSpec command) {
        return command.options().stream()
                .filter(option -> option.arity().max() > 0)
                .flatMap(option -> Stream.of(option.names())
                        .map(name -> "'" + command.qualifiedName() + " " + name + "') " + offers(option) + "return"));
    }

    /** A command's options, and its subcommands or arguments. */
    private static Stream<String> words(CommandSpec command) {
        String options = offer(
                command.options().stream().filter(option -> !option.hidden()).map(OptionSpec::longestName));
        String others = offer(Cli.subcommands(command).map(CommandSpec::name))
                + command.positionalParameters().stream()
                        .map(CompletionCommand::offers)
                        .distinct()
                        .collect(Collectors.joining());
        String name = "'" + command.qualifiedName() + ":'";
        return Stream.of(name + "-*) " + options + "return", name + "*) " + others + "return");
    }

    private static String offers(ArgSpec argument) {
        Class<?> type = argument.auxiliaryTypes()[0];
        String label = argument.paramLabel();
        return (type.isEnum()
                        ? offer(Stream.of(type.getEnumConstants())
                                .map(c -> c.toString().toLowerCase(Locale.ROOT)))
                        : "")
                + (label.contains("MISSION") ? "_sheldon_missions; " : "")
                + (label.contains("COMMIT") ? "_sheldon_refs; " : "");
    }

    private static String offer(Stream<String> words) {
        String all = words.map(word -> "'" + word + "'").collect(Collectors.joining(" "));
        return all.isEmpty() ? "" : "printf '%s\\n' " + all + "; ";
    }
}
