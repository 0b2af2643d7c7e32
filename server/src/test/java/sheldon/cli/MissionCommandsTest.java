package sheldon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import sheldon.io.Disk;
import sheldon.io.Environment;
import sheldon.testing.CliRun;
import sheldon.testing.OnScenario;
import sheldon.testing.ScriptedMission;

class MissionCommandsTest extends OnScenario {
    private static final String STEERING = "Clear\033[2J the \u202escreen\007";

    private CliRun run(String... arguments) {
        return CliRun.run(repo.environment(), arguments);
    }

    @Test
    void withNoMissionsListSaysHowToStartAndWritesNothing() {
        assertThat(run("list"))
                .returns(0, CliRun::exit)
                .extracting(CliRun::out)
                .asString()
                .contains("/sheldon:mission-new");
        assertThat(run("list", "--json").json().get("count").asInt()).isZero();
        assertThat(run("status").exit()).isEqualTo(1);
        assertThat(repo.root().resolve(".missions")).doesNotExist();
    }

    @Test
    void listShowsTheNewestFirstUnderIdsThatAreEnoughToNameThem() {
        ScriptedMission first = project.mission("goal", "First").checks(ScriptedMission.ANSWER_CHECK);
        ScriptedMission second = project.mission("goal", "Second");

        List<String> rows = run("list").out().lines().skip(1).toList();

        assertThat(rows).hasSize(2);
        assertThat(rows.get(0)).contains("planning", "Second");
        assertThat(rows.stream()
                        .map(row -> run("status", row.replaceFirst(" .*", ""), "--json")
                                .json()
                                .get("mission_id")
                                .asText()))
                .containsExactly(second.id(), first.id());
        assertThat(run("list", "--phase", "CONTRACT_REVIEW").out())
                .contains("First")
                .doesNotContain("Second");
        assertThat(run("list", "--phase", "done").out()).contains("No mission is in the phase done");
        assertThat(run("list", "--limit", "1").out()).contains("Second", "and 1 more");
    }

    @Test
    void aDamagedMissionIsNamedAndTheOthersAreStillListed() {
        project.mission("goal", "Sound");
        Disk.write(project.mission().folder().resolve("state.json"), "{");

        CliRun list = run("list");

        assertThat(list.exit()).isEqualTo(1);
        assertThat(list.out()).contains("Sound");
        assertThat(list.err()).contains("state.json is damaged");
    }

    @Test
    void statusShowsTheLatestUnfinishedMissionWithWhatFailedAndWhoseTurnItIs() {
        ScriptedMission mission = project.mission()
                .checks("cat answer.txt && grep -qx 42 answer.txt")
                .approved()
                .worked("answer.txt", "43\n")
                .ran()
                .failed();
        project.mission().aborted();

        assertThat(run("status").out())
                .contains(
                        mission.id(),
                        "rejected",
                        "It goes back to a Worker",
                        "check-1: exit 1",
                        "| 43",
                        "answer.txt:1 is wrong")
                .containsPattern("red +-> red +check-1")
                .doesNotContain("Timeline", "Orchestrator");
        assertThat(run("status", "--detail").out()).contains("Timeline", "handed_off", "assertions:", "Do the work");
        assertThat(run("status", "--detail", "brief").out())
                .contains("rejected")
                .doesNotContain("check-1");
        assertThat(run("status", "--json").json().at("/checks/0/after").asText())
                .isEqualTo("red");
    }

    @Test
    void missionsOfTheTypeScriptSheldonCanBeListedAndShown() {
        repo.withExistingProject();
        List<String> ids = run("list", "--json").json().findValuesAsText("id");

        assertThat(ids)
                .hasSize(4)
                .allSatisfy(id -> assertThat(run("status", id, "--detail")).returns(0, CliRun::exit));
        assertThat(run("proof", ids.get(3)).err()).contains("no proof");
    }

    @Test
    void controlSequencesAreShownAsTextByEveryCommand() {
        String id = project.mission("goal", STEERING)
                .checks("printf '\\033[2J'; grep -qx 42 answer.txt")
                .approved()
                .worked()
                .validated()
                .merged()
                .id();
        repo.write("answer.txt", "0\n").commit("Break it");

        for (String line : List.of(
                "list",
                "list --json",
                "status --detail",
                "status --json",
                "proof " + id,
                "verify HEAD^",
                "regress",
                "list --phase \033[2J",
                "\033[2J",
                "lint \033[2J")) {
            CliRun shell = run(line.split(" ", -1));
            assertThat(shell.out() + shell.err())
                    .as(line)
                    .containsPattern("1[bB].{1,2}2J")
                    .doesNotContain("\033", "\007", "\u202e");
        }
    }

    @Test
    void colourNeedsATerminalAndYieldsToNoColor() {
        project.mission();
        Environment xterm = repo.environment().with("TERM", "xterm");

        assertThat(CliRun.run(xterm, "", true, "list").out()).contains("\033[36mplanning");
        assertThat(CliRun.run(xterm, "", false, "list").out()).doesNotContain("\033");
        assertThat(CliRun.run(xterm.with("NO_COLOR", "1"), "", true, "list").out())
                .doesNotContain("\033");
    }

    @Test
    void lintTakesAFileFromTheCurrentFolderOrAMissionOrTheConfig() {
        repo.write("docs/c.md", ScriptedMission.contractOf("skills: [absent]", "make (", "make || true"));
        repo.write(".sheldon/config.yaml", "max_parallel: 2\n");
        ScriptedMission mission = project.mission().checks(ScriptedMission.ANSWER_CHECK);

        CliRun file = CliRun.run(repo.environment().in(repo.root().resolve("docs")), "lint", "c.md");
        assertThat(file.exit()).isEqualTo(1);
        assertThat(file.out())
                .contains(
                        "c.md:6: error: bash rejects",
                        "c.md:2: warning: the skill",
                        "c.md:10: warning:",
                        "2 assertions (2 executable, 0 manual), 1 error, 2 warnings.");
        assertThat(run("lint", mission.id().toLowerCase(Locale.ROOT), "--json")
                        .json()
                        .get("ok")
                        .asBoolean())
                .isTrue();
        assertThat(run("lint", "absent.md").err()).contains("There is no file");

        repo.write(".sheldon/config.yaml", "\nmax_parallel: many\n");
        assertThat(run("lint", ".sheldon/config.yaml").out()).contains("config.yaml:2: error: `max_parallel`");
    }

    @Test
    void aContractInALegacyCodePageIsRefusedByLine() throws IOException {
        Files.write(
                repo.root().resolve("c.md"),
                ScriptedMission.contractOf("", "grep -q Zoë f").getBytes(StandardCharsets.ISO_8859_1));

        assertThat(run("lint", "c.md").out()).contains("c.md:6: error:", "Save it as UTF-8");
    }

    @Test
    void abortAsksOnATerminalAndNeedsYesElsewhere() {
        ScriptedMission mission = project.mission().approved().wrote("draft.txt", "half done\n");

        assertThat(run("abort", mission.id()).err()).contains("--yes");
        assertThat(CliRun.run(repo.environment(), "y\n", true, "abort", mission.id())
                        .exit())
                .isEqualTo(1);
        assertThat(mission.phase()).isEqualTo("implementing");

        CliRun abort = CliRun.run(repo.environment(), "yes\n", true, "abort", mission.id(), "--reason", "Wrong idea");

        assertThat(abort.out()).contains("Make the answer 42", "Abort it?", "Its branch is kept");
        assertThat(run("status").out()).contains("aborted", "Wrong idea");
        assertThat(repo.git("log", "--all", "--format=%H", "--", "draft.txt")).isNotEmpty();
        assertThat(run("abort", mission.id(), "--yes", "--delete-branch", "--json")
                        .json()
                        .get("branch_deleted")
                        .asBoolean())
                .isTrue();
    }

    @Test
    void wrongUsageExitsTwoWithAShortHint() {
        assertThat(run("lsit").err()).contains("list", "sheldon --help").doesNotContain("Exit codes");
        assertThat(run("list", "--phase", "late").err()).containsIgnoringCase("contract_review");
        assertThat(Stream.of("lsit", "lint", "verify", "list --limit 0", "status ../x", "brain")
                        .map(line -> run(line.split(" ", -1)).exit()))
                .containsOnly(2);
    }
}
