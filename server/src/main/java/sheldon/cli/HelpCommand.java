package sheldon.cli;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "help", description = "Show the help of a command, with examples.")
final class HelpCommand extends Subcommand {
    @Parameters(paramLabel = "COMMAND", description = "Such as `status` or `epic show`. Default: all commands.")
    List<String> words = new ArrayList<>();

    @Override
    public Integer call() {
        CommandLine command = spec().root().commandLine();
        for (String word : words) {
            CommandLine subcommand = command.getSubcommands().get(word);
            if (subcommand == null) {
                throw new CommandLine.UnmatchedArgumentException(command, List.of(word));
            }
            command = subcommand;
        }
        command.usage(console().out(), command.getColorScheme());
        return FINE;
    }
}
