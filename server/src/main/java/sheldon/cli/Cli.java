package sheldon.cli;

import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;
import sheldon.app.Sheldon;
import sheldon.io.DisplayText;
import sheldon.io.EnumNames;
import sheldon.io.RefusalException;
import sheldon.io.SheldonException;
import sheldon.io.UsageException;

/** The root command, and the one place where failures become exit codes. */
@Command(
        name = "sheldon",
        description = "Missions for Claude Code: only work that was seen to pass its contract is merged."
                + " With no command, starts Claude Code with the Orchestrator as its main agent.",
        footer = "%nExit codes: 0 fine, 1 findings or a refusal, 2 wrong usage, 3 a fault.",
        subcommands = {
            StatusCommand.class,
            ListCommand.class,
            DiffCommand.class,
            ApproveCommand.class,
            MergeCommand.class,
            AbortCommand.class,
            TuiCommand.class,
            LintCommand.class,
            SyncCommand.class,
            ProofCommand.class,
            VerifyCommand.class,
            RegressCommand.class,
            ReportCommand.class,
            ReviewCommand.class,
            RetroCommand.class,
            GcCommand.class,
            BrainCommand.class,
            EpicCommand.class,
            ScanCommand.class,
            SkillsCommand.class,
            DoctorCommand.class,
            DemoCommand.class,
            StatuslineCommand.class,
            CompletionCommand.class,
            HelpCommand.class,
            McpCommand.class,
            HookCommand.class,
        })
public final class Cli {
    private final Sheldon sheldon;
    private final Console console;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    private Cli(Sheldon sheldon, Console console) {
        this.sheldon = sheldon;
        this.console = console;
    }

    public static int run(Sheldon sheldon, Console console, String... arguments) {
        try {
            return commandLine(sheldon, console).execute(arguments);
        } catch (Error e) {
            return report(e, console);
        } finally {
            console.out().flush();
            console.err().flush();
        }
    }

    static CommandLine commandLine(Sheldon sheldon, Console console) {
        var line = new CommandLine(new Cli(sheldon, console));
        line.getCommandSpec().version("sheldon " + Sheldon.version());
        withSubcommands(line.getCommandSpec())
                .flatMap(command -> command.args().stream())
                .map(ArgSpec::type)
                .filter(Class::isEnum)
                .distinct()
                .forEach(type -> readAsWord(line, type));
        HelpExamples.addTo(line);
        return line.setOut(console.out())
                .setErr(console.err())
                .setExpandAtFiles(false)
                .setColorScheme(CommandLine.Help.defaultColorScheme(console.hasColour() ? Ansi.ON : Ansi.OFF))
                .setParameterExceptionHandler((wrong, arguments) -> misused(wrong, console))
                .setExecutionExceptionHandler((thrown, command, parsed) -> report(thrown, console));
    }

    /** A choice is spelled as in files and tools, and picocli's own message would list Java's names. */
    @SuppressWarnings("unchecked") // Only the caller's filter knows that the class is an enum's.
    private static <E extends Enum<E>> void readAsWord(CommandLine line, Class<?> enumType) {
        var type = (Class<E>) enumType;
        line.registerConverter(
                type,
                word -> EnumNames.parse(type, word)
                        .orElseThrow(() -> new CommandLine.TypeConversionException("`" + DisplayText.line(word, 40)
                                + "` is not one of " + DisplayText.list(EnumNames.choices(type)) + ".")));
    }

    /** The command, and below it every subcommand that the help shows. */
    static Stream<CommandSpec> withSubcommands(CommandSpec command) {
        return Stream.concat(Stream.of(command), subcommands(command).flatMap(Cli::withSubcommands));
    }

    static Stream<CommandSpec> subcommands(CommandSpec command) {
        return command.subcommands().values().stream()
                .distinct()
                .map(CommandLine::getCommandSpec)
                .filter(subcommand -> !subcommand.usageMessage().hidden());
    }

    private static int misused(CommandLine.ParameterException wrong, Console console) {
        UsageErrors.print(wrong, console);
        return 2;
    }

    private static int report(Throwable thrown, Console console) {
        console.error(SheldonException.describe(thrown));
        return thrown instanceof RefusalException ? 1 : thrown instanceof UsageException ? 2 : 3;
    }

    Sheldon sheldon() {
        return sheldon;
    }

    Console console() {
        return console;
    }
}
