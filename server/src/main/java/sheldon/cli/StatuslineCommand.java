package sheldon.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import sheldon.io.UsageException;
import sheldon.report.Statusline;

@Command(name = "statusline", description = "Print the status line, or install it in Claude Code's settings.")
final class StatuslineCommand extends Subcommand {
    @Option(names = "--install", description = "Add it to your Claude Code settings, keeping all else in them.")
    boolean install;

    @Option(names = "--force", description = "With --install: replace another status line without asking.")
    boolean force;

    @Override
    public Integer call() {
        var statusline = new Statusline(sheldon().environment());
        if (install) {
            Statusline.Installed installed = statusline.install(theirs -> force
                    || (console().isTerminal() && console().confirm("Replace your status line, `" + theirs + "`?")));
            console().print("The status line is installed in ", installed.settings(), ".");
            if (installed.replaced() != null) {
                console().print("It replaces: ", installed.replaced());
            }
        } else if (force) {
            throw new UsageException("--force goes with --install.");
        } else {
            console().print(statusline.line());
        }
        return FINE;
    }
}
