package sheldon.mission;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import sheldon.io.Disk;
import sheldon.io.Text;
import sheldon.io.Words;
import sheldon.testing.Client;
import sheldon.testing.Repo;
import sheldon.testing.Scenario;
import sheldon.testing.Scripted;

/**
 * Random tool calls, commits and edits, with the promise asserted after each. The oracle owes nothing to the server:
 * the approved check notes the files that it saw each time it passes.
 */
class PromiseTest {
    private static final int STEPS = 45;
    private static final String CHECK =
            "grep -qx 42 answer.txt && ! grep -q bad other.txt theirs.txt && cat answer.txt other.txt theirs.txt | xargs >>~/passed";
    private static final List<String> TOOLS = List.of(
            "approve",
            "handoff",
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
    private Random random;
    private Scenario project;
    private Scripted mission;
    private static int landings;

    /** {@code -Dsheldon.exhaustive} runs many more. */
    static IntStream seeds() {
        return IntStream.range(0, Boolean.getBoolean("sheldon.exhaustive") ? 100 : 4);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void onlyWhatPassedLandsAndNothingIsLost(int seed, @TempDir Path scratch) {
        random = new Random(seed * 7919L);
        Repo repo = Repo.create(scratch)
                .write("other.txt", "0\n")
                .write("theirs.txt", "0\n")
                .commit("More")
                .write("mine.txt", "the user's\n");
        try (Scenario scenario = Scenario.on(repo)) {
            project = scenario;
            begin();
            for (int i = 0; i < STEPS; i++) {
                int dice = random.nextInt(10);
                if (dice < 7) {
                    advance();
                } else if (dice < 8) {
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
                .contract(Scripted.contractOf("refactor: true\nmax_reworks: 3", CHECK));
    }

    /** The step that an orderly agent would take, so that the sequences get far. */
    private void advance() {
        switch (mission.phase()) {
            case "contract_review" -> {
                shell(project.repo(), "git update-index --no-assume-unchanged answer.txt; git stash");
                call("approve");
            }
            case "implementing" -> {
                shell(mission.workspace(), "git switch " + mission.branch());
                mission.wrote("answer.txt", random.nextInt(3) == 0 ? "43\n" : "42\n")
                        .wrote("other.txt", story.size() + "\n");
                if (mission.workspace().read("theirs.txt").contains("bad")) {
                    mission.wrote("theirs.txt", "mended\n");
                }
                call("handoff");
            }
            case "handed_off" -> call(call("run_assertions") ? "resume" : "fail");
            case "validating" -> call(call("run_assertions") && call("pass") ? "resume" : "fail");
            case "validated" -> {
                if (random.nextBoolean()) {
                    commitOnBase("echo " + (random.nextBoolean() ? "bad" : "good") + story.size() + " >theirs.txt");
                }
                call(call("merge") ? "resume" : "fail");
            }
            case "rejected" -> call(call("reopen") ? "resume" : "abort");
            default -> begin();
        }
    }

    private void meddle() {
        Repo workspace = mission.workspace();
        String edit = List.of("echo 42 >answer.txt", "echo 43 >answer.txt", "echo bad >other.txt")
                .get(random.nextInt(3));
        switch (random.nextInt(7)) {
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
                        Scripted.contractOf(
                                "refactor: true", mission.phase().equals("contract_review") ? CHECK : "true"));
            case 5 -> {
                Path state = mission.folder().resolve("state.json");
                if (!List.of("done", "aborted").contains(mission.phase())) {
                    Disk.write(state, Text.read(state).replaceFirst("\"phase\": \"\\w+\"", "\"phase\": \"validated\""));
                }
            }
            default -> commitOnBase(edit);
        }
    }

    private void commitOnBase(String edit) {
        shell(
                project.repo(),
                "if git worktree add ../side main; then (cd ../side; " + edit + "; git commit -am Theirs);"
                        + " git worktree remove ../side; else " + edit + "; git commit -am Theirs; fi");
    }

    private boolean shell(Repo where, String command) {
        story.add(command);
        return where.sh("(" + command + ") >/dev/null 2>&1; echo $?").equals("0");
    }

    private boolean call(String tool) {
        String before = project.base();
        String answers = Stream.of("contract-edited", "flaky")
                .map(id -> id + "-1: fine\n")
                .collect(Collectors.joining());
        Client.Answer answer = switch (tool) {
            case "pass", "fail" -> mission.attempt("validate", "verdict", tool, "findings", answers);
            case "handoff" -> mission.attempt(tool, "summary", "Work");
            case "dispatch" -> project.client().attempt(tool);
            default -> mission.attempt(tool);
        };
        story.add(tool + (answer.isError() ? " (" + Words.line(answer.text(), 90) + ")" : ""));
        assertThat(answer.text()).as("%s", story).doesNotContain("a fault of its own");
        if (tool.equals("handoff") && !answer.isError()) {
            commits.add(answer.json().get("commit").asText());
        }
        if (!project.base().equals(before)) {
            landings++;
            assertThat(tool).as("%s", story).isEqualTo("merge");
            assertThat(answer.json().get("phase").asText()).isEqualTo("done");
            assertThat(project.repo().git("rev-parse", "main^")).isEqualTo(before);
            assertThat(project.repo().sh("cat ~/passed").lines())
                    .as("%s", story)
                    .contains(Stream.of("answer.txt", "other.txt", "theirs.txt")
                            .flatMap(file -> project.onBase(file).lines())
                            .collect(Collectors.joining(" ")));
        }
        return !answer.isError();
    }
}
