package sheldon.cli;

import picocli.CommandLine.Command;

@Command(name = "statusline", description = "Print the status line, or install it in Claude Code's settings.")
final class StatuslineCommand {}
