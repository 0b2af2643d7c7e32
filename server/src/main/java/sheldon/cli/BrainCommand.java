package sheldon.cli;

import picocli.CommandLine.Command;

@Command(name = "brain", description = "Search and tend what the project has learned.")
final class BrainCommand {}
