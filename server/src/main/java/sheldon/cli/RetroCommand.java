package sheldon.cli;

import picocli.CommandLine.Command;

@Command(name = "retro", description = "Tell how a mission went.")
final class RetroCommand {}
