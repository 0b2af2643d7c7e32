package sheldon.cli;

import picocli.CommandLine.Command;

@Command(name = "tui", description = "See and steer missions.")
final class TuiCommand {}
