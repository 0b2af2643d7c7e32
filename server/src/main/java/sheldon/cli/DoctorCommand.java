package sheldon.cli;

import picocli.CommandLine.Command;

@Command(name = "doctor", description = "Check the set-up, and say how to fix what is wrong.")
final class DoctorCommand {}
