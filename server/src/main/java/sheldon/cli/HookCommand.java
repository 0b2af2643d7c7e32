package sheldon.cli;

import picocli.CommandLine.Command;

@Command(name = "hook", description = "Answer a hook of Claude Code.")
final class HookCommand {}
