package sheldon.cli;

import picocli.CommandLine.Command;

@Command(name = "skills", description = "Take stock of installed skills, and write new ones.")
final class SkillsCommand {}
