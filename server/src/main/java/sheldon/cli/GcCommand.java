package sheldon.cli;

import picocli.CommandLine.Command;

@Command(name = "gc", description = "List what ended missions left.")
final class GcCommand {}
