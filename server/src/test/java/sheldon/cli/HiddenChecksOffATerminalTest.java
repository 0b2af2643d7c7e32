package sheldon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import picocli.CommandLine.Model.CommandSpec;
import sheldon.app.Sheldon;
import sheldon.io.TextFiles;
import sheldon.testing.CliRun;
import sheldon.testing.OnScenario;
import sheldon.testing.ScriptedMission;

/** A Worker can run any command, so each one is tried, and a new command is tried without being listed here. */
class HiddenChecksOffATerminalTest extends OnScenario {
    /** In the hidden check's command, its `expect` and its output. */
    private static final String WORD = "zebra";

    private static final String COMMAND = "echo zebra; grep -c . answer.txt || true";
    private static final String CONTRACT = ScriptedMission.contractWith(
            ScriptedMission.ANSWER_CHECK, """
     - id: edge
       description: The answer is the only line
       hidden: true
       check: %s
       expect: zebra\\s+1
   """.formatted(COMMAND).stripTrailing());
    /** One runs a mission of its own in another repository, and the other reads the real standard input. */
    private static final Set<String> LEFT_OUT = Set.of("sheldon demo", "sheldon mcp");

    @Test
    void noCommandPrintsOneInAnyPhaseBeforeItLands() {
        ScriptedMission mission = project.configured("review: always\n")
                .mission()
                .contract(CONTRACT)
                .approved();
        assertThat(printedByEveryCommand(mission)).contains("The answer is the only line");

        mission.worked()
                .ran()
                .call(
                        "validate",
                        "verdict",
                        "pass",
                        "findings",
                        "`" + COMMAND + "` is sound",
                        "caveats",
                        List.of("Only `" + COMMAND + "` counts lines"));
        assertThat(printedByEveryCommand(mission))
                .contains("(held)", "`(hidden)` is sound", "Only `(hidden)` counts lines", "</html>");

        mission.call("revise", "contract", mission.call("read").get("contract").asText() + "More prose.\n");
        assertThat(printedByEveryCommand(mission)).contains("It waits for your approval");

        assertThat(printed(List.of("abort", mission.id(), "--yes", "--json"))).contains("aborted");
        assertThat(printedByEveryCommand(mission)).contains("Nothing of it has landed");
    }

    @Test
    void thePersonSeesItWholeOnATerminal() {
        ScriptedMission mission = project.mission().contract(CONTRACT).approved();
        assertThat(CliRun.run(repo.environment(), "", true, "status", "--detail")
                        .out())
                .contains(COMMAND, "expect: zebra");

        mission.call("revise", "contract", mission.call("read").get("contract").asText() + "More prose.\n");
        assertThat(CliRun.run(repo.environment(), "no\n", true, "approve").out())
                .contains("$ " + COMMAND);
    }

    @Test
    void lintFindsNoFaultInTheStubThatStandsForIt() {
        ScriptedMission mission = project.mission().contract(CONTRACT).approved();
        assertThat(printed(List.of("lint", mission.id()))).contains("2 assertions (2 executable, 0 manual), 0 errors");
    }

    private String printedByEveryCommand(ScriptedMission mission) {
        var console = new Console(
                InputStream.nullInputStream(), Writer.nullWriter(), Writer.nullWriter(), false, repo.environment());
        return Cli.withSubcommands(Cli.commandLine(new Sheldon(repo.environment()), console)
                        .getCommandSpec())
                .filter(command -> command.subcommands().isEmpty() && !LEFT_OUT.contains(command.qualifiedName()))
                .flatMap(command -> commandLines(command, mission.id()))
                .map(this::printed)
                .collect(Collectors.joining());
    }

    /** The command, on this mission if it takes one, with each mix of the options that print more. */
    private static Stream<List<String>> commandLines(CommandSpec command, String id) {
        boolean takesMission = command.positionalParameters().stream()
                .anyMatch(word -> word.paramLabel().contains("MISSION"));
        String start = command.qualifiedName().substring("sheldon ".length()) + (takesMission ? " " + id : "");
        return Stream.of("", " --json", " --detail", " --detail --json", " --days=0")
                .filter(options -> Stream.of(options.split(" ", -1))
                        .skip(1)
                        .allMatch(option -> command.findOption(option.replaceFirst("=.*", "")) != null))
                .map(options -> List.of((start + options).split(" ", -1)));
    }

    /** With the page, if it printed the path of one. */
    private String printed(List<String> words) {
        CliRun run = CliRun.run(
                repo.with("TMPDIR", scratch.toString())
                        .with("SSH_CONNECTION", "remote")
                        .environment(),
                words.toArray(String[]::new));
        String out = run.out().strip();
        String all = out + run.err() + (out.endsWith(".html") ? TextFiles.read(Path.of(out)) : "");
        assertThat(all).as("sheldon %s", words).doesNotContain(WORD);
        return all;
    }
}
