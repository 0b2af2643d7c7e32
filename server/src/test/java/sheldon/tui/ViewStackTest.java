package sheldon.tui;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import sheldon.app.Sheldon;
import sheldon.io.Disk;
import sheldon.io.Ids;
import sheldon.io.TextFiles;
import sheldon.launcher.Eventually;
import sheldon.mission.Missions;
import sheldon.mission.state.Isolation;
import sheldon.mission.state.Role;
import sheldon.mission.tokens.TokenUsage;
import sheldon.scan.Fakes;
import sheldon.testing.OnScenario;
import sheldon.testing.Repo;
import sheldon.testing.ScriptedMission;

/** The views on real missions, with no terminal. */
class ViewStackTest extends OnScenario {
    private static final String ESCAPE = "\033";

    private Missions missions;
    private Watcher watcher;
    private BackgroundJobs jobs;
    private ViewStack views;

    @BeforeEach
    void open() {
        openIn(repo);
    }

    private void openIn(Repo user) {
        var sheldon = new Sheldon(user.environment());
        missions = sheldon.missions();
        watcher = new Watcher(sheldon.project(), missions, sheldon.epics());
        jobs = new BackgroundJobs(sheldon.project(), missions, sheldon.promotion());
        views = new ViewStack(missions, jobs);
    }

    @AfterEach
    void endJobs() {
        jobs.finish();
    }

    @Test
    void theDetailViewHasAllThatIsKnownOfAMission() {
        repo.write("tests/old_test.py", "assert True\n").commit("Add a test");
        var earlier = project.mission("goal", "Come first")
                .checks("test -f first")
                .approved()
                .worked("first", "1\n")
                .validated()
                .merged();
        var mission = project.mission("depends_on", List.of(earlier.id()))
                .checks("cat answer.txt; " + ScriptedMission.ANSWER_CHECK)
                .approved()
                .wrote("tests/old_test.py", "assert 1\n")
                .worked()
                .ran()
                .failed();
        project.mission("goal", "Come later", "depends_on", List.of(mission.id()));
        Path transcript = scratch.resolve("agent.jsonl");
        Disk.write(transcript, """
{"type":"assistant","message":{"id":"m","model":"small","usage":{"input_tokens":1200,"output_tokens":34}}}
""");
        TokenUsage.record(missions.folder(mission.id()), "agent", Role.WORKER, transcript);

        assertThat(type("/rejected\r\r"))
                .contains(
                        mission.branch(),
                        "your checkout",
                        "check-1     ✗ red     ✓ green",
                        "✓ merged  Come first",
                        "○ drafting  Come later",
                        "1,234 worker, small");
        assertThat(type("\t")).contains("- id: check-1");
        assertThat(type("\t"))
                .containsSubsequence("$ cat answer.txt", "before  ✗ red", "exit 1", "│ 41", "after   ✓ green", "│ 42");
        assertThat(type("\t")).contains("Signals 1", "test-changed-1  tests/old_test.py");
        assertThat(type("\t")).contains("answer.txt:1 is wrong", "Do the work");
        assertThat(type("\t")).contains("-41", "+42");
        assertThat(type("\t")).containsSubsequence("created", "approved", "handed off", "checks ran", "failed");
        assertThat(type(ESCAPE)).contains("Mission Control");
    }

    @Test
    void approvalShowsTheCommandsOfTheContractAndTheConfigAndNeedsATypedYes() {
        project.configured(
                "setup: echo prepare\nassertions:\n  - id: house-rule\n    description: Always\n    check: test -f answer.txt\n");
        var mission = project.mission().checks(ScriptedMission.ANSWER_CHECK);

        assertThat(type("a") + type("\r"))
                .contains("$ echo prepare", "$ " + ScriptedMission.ANSWER_CHECK, "$ test -f answer.txt", "Type yes");
        assertThat(type("y\r")).contains("nothing was done");
        assertThat(type("aGyes but not yet\r")).contains("nothing was done");
        type("aGyes" + ESCAPE);
        assertThat(jobs.running()).isEmpty();
        assertThat(mission.phase()).isEqualTo("contract_review");

        type("aGyes\r");
        assertThat(result()).contains("Approved.", mission.id());
        assertThat(mission.phase()).isEqualTo("implementing");
    }

    @Test
    void aYesCountsOnlyOnceTheLastCommandHasBeenOnScreen() {
        var mission = project.mission()
                .checks(IntStream.rangeClosed(1, 12)
                        .mapToObj(i -> "test -f file-" + i)
                        .toArray(String[]::new));

        assertThat(type("ayes")).contains("more to read").doesNotContain("file-12", "Type yes");
        assertThat(type("G")).as("the end key skips no command").contains("file-2", "more to read");
        assertThat(type("G")).contains("$ test -f file-12", "Type yes to approve: █");
        assertThat(mission.phase()).isEqualTo("contract_review");
    }

    @Test
    void aContractThatChangesWhileItIsShownIsNotApproved() {
        var mission = project.mission().checks(ScriptedMission.ANSWER_CHECK);
        type("a");
        mission.checks("touch unseen; false");

        assertThat(type("")).doesNotContain("unseen");
        type("yes\r");
        assertThat(result()).contains("was not approved", "the contract or the config changed");
        assertThat(repo.root().resolve("unseen")).doesNotExist();
    }

    @Test
    void approvalShowsWhereTheWorkHappensAndWhatTheLinterDoubts() {
        project.mission().checks(ScriptedMission.ANSWER_CHECK, "make test || true");
        assertThat((type("a") + type(" ")).replaceAll("\\s+", " "))
                .containsSubsequence(
                        "approval switches from main to", "a merge commit on main", "warning: line ", "Type yes");
    }

    @Test
    void aContractThatCannotBeReadSaysWhy() {
        Disk.write(project.mission().checks("false").folder().resolve("contract.md"), "no frontmatter\n");
        assertThat(type("a")).contains("Cannot approve", "contract.md");
    }

    @Test
    void abortAsksFirstAndKeepsTheReasonAndTheBranch() {
        var mission = project.mission().approved().worked();

        assertThat(type("x\r")).contains("Abort " + Ids.brief(mission.id()) + "?");
        assertThat(type("no\r")).contains("nothing was done");
        assertThat(mission.phase()).isEqualTo("handed_off");

        type("xyes, a quick hack\r");
        assertThat(result()).contains("Aborted " + Ids.brief(mission.id()));
        assertThat(missions.get(mission.id()).reason()).contains("a quick hack");
        assertThat(repo.git("show", mission.branch() + ":answer.txt")).isEqualTo("42");
        assertThat(type("x")).contains("Only an unfinished mission");
        assertThat(type("a")).contains("has a contract to approve");
    }

    @Test
    void anAbortCallsOffTheApprovalThatIsRunning() {
        var mission = project.mission().checks("sleep 600");
        type("ayes\r");
        Eventually.holds(() -> assertThat(type("")).contains("Running check-1", "Approving"));
        type("xyes\r");
        Eventually.holds(() -> assertThat(jobs.running()).isEmpty());
        assertThat(mission.phase()).isEqualTo("aborted");
    }

    @Test
    void proposedIssuesAreCardsThatSayHowToPromoteThem() {
        project.client()
                .call(
                        "epic_create",
                        "brief",
                        "Returns",
                        "epic_id",
                        "returns",
                        "issues",
                        List.of(
                                Map.of("title", "Ask online", "rationale", "Email is slow"),
                                Map.of("title", "Refund")));
        project.client().call("epic_promote_issue", "epic_id", "returns", "issue_id", 2);

        assertThat(type("h")).contains("Proposed 1", "Planning 1", "From the epic: Returns");
        assertThat(type("\r")).contains("Email is slow", "/sheldon:epic-promote returns 1");
    }

    @Test
    void aMissionThatIsDamagedWhileItIsOpenSaysSoAndComesBack() {
        Path state = project.mission().folder().resolve("state.json");
        String sound = TextFiles.read(state);
        type("\r");

        Disk.write(state, "{");
        assertThat(type("")).contains("! damaged", "state.json");
        Disk.write(state, sound);
        assertThat(type("")).contains("○ drafting").doesNotContain("state.json");
    }

    @Test
    void everyViewFitsEverySizeAndShowsControlSequencesAsText() {
        String goal = "漢字 \033]0;title\007 🚀 " + "long ".repeat(40);
        project.worktreeMission("goal", goal)
                .checks("printf '\\033[2Jgone\\r'; " + ScriptedMission.ANSWER_CHECK)
                .approved()
                .wrote("odd.txt", "\033[1mbold\n")
                .worked()
                .ran();
        project.mission("goal", goal).checks("false");
        var seen = new StringBuilder();
        for (String keys : List.of(
                "", "a", ESCAPE, "x", ESCAPE, "?", ESCAPE, "/漢", ESCAPE, "ll\r", "2", "3", "4", "5", "6", "G", "f",
                "\r", "/o", "\r", "7", "r", "x")) {
            seen.append(type(keys));
            for (int width : List.of(1, 2, 19, 20, 21, 33, 79, 80, 201)) {
                for (int height : List.of(1, 7, 8, 9, 14, 24, 60)) {
                    assertThat(render(width, height))
                            .hasSize(height)
                            .allMatch(line -> line.width() <= width)
                            .allMatch(line -> line.plain().chars().noneMatch(Character::isISOControl));
                }
            }
        }
        assertThat(seen.toString()).contains("\\x1b]0;title\\x07", "\\x1b[2Jgone\\x0d", "+\\x1b[1mbold");
    }

    @Test
    void aWindowTooSmallToAskInTakesNoAnswer() {
        project.mission().checks("false");
        type("ayes");
        assertThat(Boards.text(render(15, 5))).contains("Too small");
        Boards.presses("\rq").forEach(views::press);
        assertThat(jobs.running()).isEmpty();
        assertThat(jobs.take()).isEmpty();
        assertThat(views.hasQuit()).isTrue();
    }

    @Test
    void missionsOfTheTypeScriptSheldonOpenOnEveryTab() {
        repo.withExistingProject();
        type("");
        for (Card card : watcher.snapshot().board().cards()) {
            if (card instanceof Card.OfMission) {
                type("/" + card.key() + "\r\r");
                for (int tab = 1; tab <= Tab.values().length; tab++) {
                    assertThat(type("" + tab)).contains(card.name(), "Timeline").doesNotContain("Reading…");
                    assertThat(watcher.snapshot().error()).isNull();
                }
                type(ESCAPE);
                type(ESCAPE);
            }
        }
        assertThat(watcher.snapshot().board().cards())
                .filteredOn(Card.OfMission.class::isInstance)
                .hasSize(4);
    }

    @Test
    void heldWorkIsShownWithItsCaveatsAndLandsOnATypedYes() {
        var mission = project.configured("review: always\n")
                .mission()
                .approved()
                .worked()
                .ran();
        assertThat(type("m")).contains("has passed validation can be merged");
        mission.call("validate", "verdict", "pass", "caveats", List.of("One input only"));
        assertThat(type("")).contains("◆ 1 to accept", "▌◆ accept?", "m merge");

        assertThat(type("m") + type("G")).contains("red -> green", "One input only", "Type yes to merge");
        assertThat(type("no\r")).contains("nothing was done");
        type("mGyes\r");

        assertThat(result()).contains("It has landed");
        assertThat(repo.git("log", "-1", "--format=%B", "main")).contains("Accepted:");
    }

    @Test
    void theReviewPageIsWrittenForThePersonWhoSeesHiddenChecksHereToo() {
        openIn(repo.with("TMPDIR", scratch.toString()).with("SSH_CONNECTION", "remote"));
        project.mission()
                .contract(ScriptedMission.contractWith(
                        ScriptedMission.ANSWER_CHECK,
                        "  - {id: edge, description: An edge, check: echo zebra, hidden: true}"))
                .approved()
                .worked()
                .validated();

        assertThat(type("")).contains("o review");
        assertThat(type("\r2")).contains("check: echo zebra");
        assertThat(type("3G")).contains("$ echo zebra");
        type("o");
        Eventually.holds(() -> assertThat(jobs.running()).isEmpty());
        assertThat(Path.of(jobs.take().orElseThrow().details().get(0)))
                .content()
                .contains("echo zebra");
    }

    @Test
    void aRequestGoesToAWorkerAndItsLettersAndPastedLinesAreNoCommands() {
        var mission = project.mission().approved().worked().validated();

        assertThat(type("rquit \033[200~axe\ryes\r\033[201~")).contains("> quit axe", "> yes");
        type("\r");

        assertThat(result()).contains("Request saved", "● working");
        assertThat(mission.call("read").get("request").asText()).isEqualTo("quit axe\nyes");
        assertThat(views.hasQuit()).isFalse();
    }

    @Test
    void anIssueIsPromotedOnATypedYes() {
        project.client().call("epic_create", "brief", "Returns", "issues", List.of(Map.of("title", "Refund")));
        assertThat(type("pyes later\r")).contains("nothing was done");

        type("pyes worktree\r");

        assertThat(result()).contains("Promoted.", "Proposed 0", "Planning 1");
        assertThat(missions.get(missions.all().missions().get(0).id()).isolation())
                .isEqualTo(Isolation.WORKTREE);
    }

    @Test
    void theDiffHasAFileListASearchAndTheUncommittedWork() {
        repo.write("mine.txt", "the user's\n");
        var mission = project.mission().approved();
        repo.write("a.txt", "filler\n".repeat(60) + "a Needle\n")
                .write("b c.txt", "filler\n".repeat(60) + "needle too\n");
        repo.git("add", "a.txt", "b c.txt");
        repo.git("commit", "-m", "Add two files");
        mission.wrote("answer.txt", "42\n").wrote("draft.txt", "half done\n");

        assertThat(type("d")).contains("── a.txt +61", "file 1 of 4");
        assertThat(type("]")).contains("── b c.txt +61", "file 2 of 4");
        assertThat(type("f")).contains("▌b c.txt", "draft.txt").doesNotContain("mine.txt");
        assertThat(type("G\r")).contains("── draft.txt +1  not committed", "   1 +half done", "+42", "file 4 of 4");
        assertThat(type("g/needle\r")).contains("▶ 61 +a Needle", "match 1 of 2");
        assertThat(type("n")).contains("▶ 61 +needle too", "file 2 of 4");
        assertThat(type("/Needle")).contains("match 1 of 1");
        assertThat(type("q")).contains("no match");
        assertThat(type(ESCAPE)).contains("f files");
        assertThat(Boards.text(render(160, 50))).contains("4 files", "│");
    }

    @Test
    void aWideScreenShowsTheSelectedCardBesideTheBoard() {
        project.mission().checks(ScriptedMission.ANSWER_CHECK);
        watcher.read(true);
        render(160, 50);
        watcher.focus(views.focus());
        watcher.read(true);

        assertThat(Boards.text(render(160, 50)))
                .contains("Planning 1", "Done 0", "│     $ " + ScriptedMission.ANSWER_CHECK);
        assertThat(type("")).doesNotContain("grep");
    }

    @Test
    void theProbesAreShownBesideTheChecks() {
        project.mission()
                .checks("test -f answer.py")
                .approved()
                .worked("answer.py", "print(42)\n")
                .ran();

        assertThat(type("\r")).containsPattern("Probes .* the checks missed \\d");
        assertThat(type("3")).containsPattern("unnoticed +answer.py");
    }

    /** Presses the keys, looks at the files, and gives the screen. */
    private String type(String keys) {
        look();
        for (KeyPress press : Boards.presses(keys)) {
            views.press(press);
            render(80, 24);
        }
        return keys.isEmpty() ? Boards.text(render(80, 24)) : look();
    }

    private String look() {
        watcher.focus(views.focus());
        watcher.read(true);
        return Boards.text(render(80, 24));
    }

    private String result() {
        Eventually.holds(() -> assertThat(jobs.running()).isEmpty());
        views.show(jobs.take().orElseThrow());
        return look();
    }

    private List<StyledLine> render(int width, int height) {
        return views.render(Boards.frame(watcher.snapshot(), width, height));
    }

    @Test
    void theDiffHasItsSecretsMasked() {
        project.mission().approved();
        repo.write("keys.txt", "key " + Fakes.githubToken() + "\n").commit("Add a key");

        assertThat(type("\r6")).contains("+key [masked ").doesNotContain(Fakes.githubToken());
    }
}
