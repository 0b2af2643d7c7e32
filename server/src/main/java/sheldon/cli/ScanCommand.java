package sheldon.cli;

import picocli.CommandLine.Command;

@Command(name = "scan", description = "Audit the repository before it goes public.")
final class ScanCommand {}
