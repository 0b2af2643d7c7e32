package sheldon.cli;

import picocli.CommandLine.Command;

@Command(name = "epic", description = "List epics, or make one from a plan.")
final class EpicCommand {}
