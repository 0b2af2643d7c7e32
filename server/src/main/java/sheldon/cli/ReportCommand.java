package sheldon.cli;

import picocli.CommandLine.Command;

@Command(name = "report", description = "Sum up the missions.")
final class ReportCommand {}
