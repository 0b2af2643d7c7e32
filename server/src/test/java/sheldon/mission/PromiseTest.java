package sheldon.mission;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import sheldon.io.Disk;
import sheldon.io.DisplayText;
import sheldon.io.TextFiles;
import sheldon.testing.Client;
import sheldon.testing.Repo;
import sheldon.testing.Scenario;
import sheldon.testing.ScriptedMission;

/**
 * Random tool calls, commits, edits and changes of terms, with the promise asserted after each. The oracle owes nothing
 * to the server: each check has a name of its own, which it notes with the files that it saw each time it passes, and
 * the test reads the names off the contract and the config as it approves them.
 */
class PromiseTest {
    private static final int STEPS = 50;
    private static final String FILES = "answer.txt other.txt theirs.txt guarded.txt";
    private static final String CONFIG = ".sheldon/config.yaml";
    private static final String PROTECT = "protect: [guarded.txt]\n";
    private static final Pattern NAME = Pattern.compile("saw-\\d+");
    private static final Pattern REBASE = Pattern.compile("`git rebase (--onto [^`]*)`");
    private static final List<String> TOOLS = List.of(
            "approve",
            "handoff",
            "blocked",
            "start_validation",
            "run_assertions",
            "pass",
            "pass",
            "fail",
            "reopen",
            "merge",
            "merge",
            "resume",
            "dispatch");

    private final List<String> story = new ArrayList<>();
    private final Set<String> commits = new HashSet<>();
    private final Set<String> dropped = new HashSet<>();
    private String approved = "";
    private String said = "";
    private boolean reworked;
    private boolean rebased;
    private Random random;
    private Scenario project;
    private ScriptedMission mission;
    private static int landings;

    /** Seed 7 approves new terms over a green run. {@code -Dsheldon.exhaustive} runs many more. */
    static IntStream seeds() {
        return Boolean.getBoolean("sheldon.exhaustive") ? IntStream.range(0, 100) : IntStream.range(4, 8);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void onlyWhatPassedLandsAndNothingIsLost(int seed, @TempDir Path scratch) {
        random = new Random(seed * 7919L);
        Repo repo = Repo.create(scratch)
                .write("other.txt", "0\n")
                .write("theirs.txt", "0\n")
                .write("guarded.txt", "0\n")
                .commit("More")
                .write("mine.txt", "the user's\n");
        try (Scenario scenario = Scenario.on(repo)) {
            project = scenario;
            commitOnBase("echo 1 >theirs.txt");
            begin();
            for (int i = 0; i < STEPS; i++) {
                int dice = random.nextInt(12);
                if (dice < 9) {
                    advance();
                } else if (dice < 10) {
                    call(TOOLS.get(random.nextInt(TOOLS.size())));
                } else {
                    meddle();
                }
                assertThat(repo.read("mine.txt")).as("%s", story).isEqualTo("the user's\n");
            }
            call("abort");
            assertThat(repo.git("rev-list", "--all").lines().toList())
                    .as("%s", story)
                    .containsAll(commits);
        }
    }

    @AfterAll
    static void theSequencesReachedTheBase() {
        assertThat(landings).isPositive();
    }

    private void begin() {
        mission = project.mission("isolation", random.nextBoolean() ? "checkout" : "worktree")
                .contract(contract());
    }

    private String contract() {
        return ScriptedMission.contractOf(
                "refactor: true\nmax_reworks: 3",
                noting("grep -qx 42 answer.txt && ! grep -q bad other.txt theirs.txt"));
    }

    private String noting(String check) {
        story.add("new check");
        return check + " && echo saw-" + story.size() + " $(cat " + FILES + ") >>~/passed";
    }

    private void configure() {
        String protect = random.nextBoolean() ? PROTECT : "";
        story.add("configure " + protect.strip());
        project.repo()
                .write(
                        CONFIG,
                        protect + "assertions:\n  - id: lint\n    description: It lints\n    check: "
                                + noting("test -s other.txt") + "\n");
    }

    /** The step that an orderly agent would take, so that the sequences get far. */
    private void advance() {
        switch (mission.phase()) {
            case "contract_review" -> {
                switch (random.nextInt(6)) {
                    case 0 -> mission.contract(contract());
                    case 1 -> story.add("same terms");
                    default -> configure();
                }
                shell(project.repo(), "git update-index --no-assume-unchanged answer.txt; git stash");
                shell(mission.workspace(), "git stash");
                if (!call("approve")) {
                    followTheRemedy();
                }
            }
            case "implementing" -> work();
            case "handed_off" ->
                call(call(random.nextBoolean() ? "run_assertions" : "start_validation") ? "resume" : "fail");
            case "validating" -> {
                // A Validator may try a pass without a run, and may fail work that is green.
                boolean passed = random.nextInt(4) == 0 && call("pass");
                if (!passed && !(call("run_assertions") && (reworked || random.nextInt(3) == 0) && call("pass"))) {
                    call("fail");
                }
            }
            case "validated" -> {
                switch (random.nextInt(6)) {
                    case 0 -> commitOnBase("echo bad" + story.size() + " >theirs.txt");
                    case 1, 2 -> commitOnBase("echo good" + story.size() + " >theirs.txt");
                    case 3 -> rewindBase();
                    default -> {}
                }
                call(call("merge") ? "resume" : "fail");
            }
            case "rejected" -> {
                reworked = true;
                if (!call("reopen")) {
                    call("abort");
                } else if (random.nextInt(3) > 0) {
                    call("blocked");
                }
            }
            default -> {
                reworked = false;
                rebased = false;
                begin();
            }
        }
    }

    /** A later round often changes nothing, which is when an earlier run could stand in for a new one. */
    private void work() {
        Repo workspace = mission.workspace();
        shell(workspace, "git switch " + mission.branch());
        if (!reworked || !workspace.read("answer.txt").equals("42\n") || random.nextInt(4) == 0) {
            mission.wrote("answer.txt", random.nextInt(5) == 0 ? "43\n" : "42\n");
            mission.wrote(random.nextInt(3) == 0 ? "guarded.txt" : "other.txt", story.size() + "\n");
        }
        for (String file : List.of("other.txt", "theirs.txt")) {
            if (workspace.read(file).contains("bad")) {
                mission.wrote(file, "mended\n");
            }
        }
        if (!call(random.nextInt(12) == 0 ? "blocked" : "handoff")) {
            followTheRemedy();
        }
    }

    private void followTheRemedy() {
        Repo workspace = mission.workspace();
        Matcher rebase = REBASE.matcher(said);
        if (said.contains("protected paths")) {
            mission.wrote("guarded.txt", project.onBase("guarded.txt") + "\n");
            call("handoff");
        } else if (rebase.find()) {
            rebased = true;
            // The tag keeps what the test's own rebase would lose.
            shell(
                    workspace,
                    "git commit -am Work; git tag before-" + story.size() + " " + mission.branch()
                            + "; git rebase -X theirs " + rebase.group(1) + " || git rebase --abort");
        } else if (random.nextInt(3) == 0) {
            call("abort");
        }
    }

    private void meddle() {
        Repo workspace = mission.workspace();
        String edit = List.of("echo 42 >answer.txt", "echo 43 >answer.txt", "echo bad >other.txt")
                .get(random.nextInt(3));
        switch (random.nextInt(9)) {
            case 0 -> shell(workspace, edit);
            case 1 -> {
                if (workspace.git("branch", "--show-current").equals(mission.branch())
                        && shell(workspace, edit + "; git commit -am Meddle")) {
                    commits.add(workspace.git("rev-parse", "HEAD"));
                }
            }
            case 2 -> shell(workspace, "git update-index --assume-unchanged answer.txt; " + edit);
            case 3 -> shell(workspace, "git switch --detach");
            case 4 ->
                Disk.write(
                        mission.folder().resolve("contract.md"),
                        ScriptedMission.contractOf("refactor: true", noting("test -f answer.txt")));
            case 5 -> {
                Path state = mission.folder().resolve("state.json");
                if (!List.of("done", "aborted").contains(mission.phase())) {
                    Disk.write(
                            state,
                            TextFiles.read(state).replaceFirst("\"phase\": \"\\w+\"", "\"phase\": \"validated\""));
                }
            }
            case 6 -> configure();
            case 7 -> rewindBase();
            default -> commitOnBase(edit);
        }
    }

    private void commitOnBase(String edit) {
        shell(
                project.repo(),
                "if git worktree add ../side main; then (cd ../side; " + edit + "; git commit -am Theirs-"
                        + story.size() + ");" + " git worktree remove ../side; else " + edit
                        + "; git commit -am Theirs-" + story.size() + "; fi");
    }

    /** Not between a rebase and the next handoff: what a Worker takes from the base by itself is not yet known. */
    private void rewindBase() {
        Repo repo = project.repo();
        String tip = project.base();
        if (!rebased
                && repo.git("log", "-1", "--format=%s", tip).startsWith("Theirs")
                && shell(
                        repo,
                        repo.git("branch", "--show-current").equals("main")
                                ? "git reset --keep HEAD^"
                                : "git branch -f main main^")) {
            dropped.add(tip);
        }
    }

    private boolean shell(Repo where, String command) {
        story.add(command);
        return where.sh("(" + command + ") >/dev/null 2>&1; echo $?").equals("0");
    }

    private boolean call(String tool) {
        String before = project.base();
        String proposed = tool.equals("approve") ? termsOnDisk() : "";
        String answers = Stream.of("contract-edited", "flaky")
                .map(id -> id + "-1: fine\n")
                .collect(Collectors.joining());
        Client.Answer answer = switch (tool) {
            case "pass", "fail" -> mission.attempt("validate", "verdict", tool, "findings", answers);
            case "handoff", "blocked" ->
                mission.attempt("handoff", "summary", "Work", "blocked", tool.equals("blocked"));
            case "dispatch" -> project.client().attempt(tool);
            default -> mission.attempt(tool);
        };
        said = answer.text();
        story.add(tool + (answer.isError() ? " (" + DisplayText.line(said, 90) + ")" : ""));
        assertThat(said).as("%s", story).doesNotContain("a fault of its own");
        if (!answer.isError()) {
            switch (tool) {
                case "handoff", "blocked" -> {
                    commits.add(answer.json().get("commit").asText());
                    rebased = false;
                }
                case "approve" -> approved = proposed;
                case "pass" -> assertEachApprovedCheckPassedOn(mission.branch());
                default -> {}
            }
        }
        if (!project.base().equals(before)) {
            landings++;
            assertThat(tool).as("%s", story).isEqualTo("merge");
            assertThat(answer.json().get("phase").asText()).isEqualTo("done");
            assertThat(project.repo().git("rev-parse", "main^")).isEqualTo(before);
            assertTheLandingMeetsTheApprovedTerms();
        }
        return !answer.isError();
    }

    private String termsOnDisk() {
        return TextFiles.read(mission.folder().resolve("contract.md"))
                + TextFiles.readIfPresent(project.repo().root().resolve(CONFIG)).orElse("");
    }

    private void assertEachApprovedCheckPassedOn(String branch) {
        Repo repo = project.repo();
        String files = repo.sh("echo $(for file in " + FILES + "; do git show " + branch + ":$file; done)");
        assertThat(repo.sh("cat ~/passed").lines())
                .as("%s", story)
                .containsAll(NAME.matcher(approved)
                        .results()
                        .map(name -> name.group() + " " + files)
                        .toList());
    }

    private void assertTheLandingMeetsTheApprovedTerms() {
        Repo repo = project.repo();
        assertEachApprovedCheckPassedOn("main");
        if (approved.contains(PROTECT)) {
            assertThat(repo.git("diff", "main^", "main", "--", "guarded.txt"))
                    .as("%s", story)
                    .isEmpty();
        }
        assertThat(repo.git("rev-list", "main").lines()).as("%s", story).noneMatch(dropped::contains);
    }
}
