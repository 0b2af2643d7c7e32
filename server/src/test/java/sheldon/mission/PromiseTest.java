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
 * Random tool calls, commits, edits and changes of terms, and a user who keeps working, with the promises asserted after each
 * call. At the end, the next steps and the refusals' remedies alone must lead to a merge. The oracle owes nothing
 * to the server: each check has a name of its own, which it notes with the files that it saw each time it passes, and
 * the test reads the names off the contract and the config as it approves them.
 */
class PromiseTest {
    private static final int STEPS = 50;
    private static final String FILES = "answer.txt other.txt theirs.txt guarded.txt";
    private static final String CONFIG = ".sheldon/config.yaml";
    private static final String PROTECT = "protect: [guarded.txt]\n";
    private static final Pattern SIGNAL = Pattern.compile("[a-z]+(-[a-z]+)*-\\d+");
    private static final Pattern NAME = Pattern.compile("saw-\\d+");
    private static final Pattern COMMAND =
            Pattern.compile("`(git (-C [^`]* switch|rebase --onto|merge --abort)[^`]*)`");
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
    private final Set<String> written = new HashSet<>();
    private final Set<String> handedOff = new HashSet<>();
    private String approved = "";
    private String said = "";
    private String lastRun = "";
    private boolean reworked;
    private RandomUser user;
    private Random random;
    private Scenario project;
    private ScriptedMission mission;
    private static int landings;

    /** {@code -Dsheldon.seeds=0-99} runs others, and {@code -Dsheldon.jar=FILE} runs them against a release. */
    static IntStream seeds() {
        String[] range = System.getProperty("sheldon.seeds", Boolean.getBoolean("sheldon.exhaustive") ? "0-99" : "4-6")
                .split("-", -1);
        return IntStream.rangeClosed(Integer.parseInt(range[0]), Integer.parseInt(range[range.length - 1]));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void onlyWhatPassedLandsAndNothingIsLost(int seed, @TempDir Path scratch) {
        random = new Random(seed * 7919L);
        Repo repo = Repo.create(scratch)
                .write("other.txt", "0\n")
                .write("theirs.txt", "0\n")
                .write("guarded.txt", "0\n")
                .commit("More");
        user = new RandomUser(repo, random, story);
        String jar = System.getProperty("sheldon.jar");
        try (Scenario scenario = jar == null
                ? Scenario.on(repo)
                : new Scenario(
                        repo,
                        Client.spawn(
                                repo.environment(), List.of("java", "-XX:TieredStopAtLevel=1", "-jar", jar, "mcp")))) {
            project = scenario;
            user.commitOnBase("theirs.txt", "1");
            begin();
            for (int i = 0; i < STEPS; i++) {
                int dice = random.nextInt(15);
                if (dice < 9) {
                    advance();
                } else if (dice < 10) {
                    call(TOOLS.get(random.nextInt(TOOLS.size())));
                } else if (dice < 12) {
                    meddle();
                } else {
                    user.act();
                }
            }
            finish();
            assertThat(repo.git("rev-list", "--all").lines().toList())
                    .as("the Workers' commits, after %s", story)
                    .containsAll(commits);
        }
    }

    /** From wherever the dice have left the mission, with no more meddling. */
    private void finish() {
        story.add("finish");
        for (int steps = 0; !mission.phase().equals("done"); steps++) {
            assertThat(steps).as("a dead end, after %s", story).isLessThan(40);
            boolean went = switch (mission.phase()) {
                case "contract_review" -> call("approve");
                case "implementing" -> work(true);
                case "handed_off", "validating" -> call("run_assertions") && (call("pass") || call("fail"));
                case "validated" -> call("merge");
                case "rejected" -> call("reopen");
                default -> carryOn();
            };
            if (!went) {
                followTheRemedy();
            }
        }
    }

    private boolean carryOn() {
        story.add("from");
        mission = project.mission("from", mission.id(), "isolation", random.nextBoolean() ? "checkout" : "worktree")
                .contract(contract());
        return true;
    }

    @AfterAll
    static void theSequencesReachedTheBase() {
        assertThat(landings).isPositive();
    }

    private void begin() {
        story.add("begin");
        written.clear();
        handedOff.clear();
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

                if (!call("approve")) {
                    followTheRemedy();
                }
            }
            case "implementing" -> {
                if (!work(false)) {
                    followTheRemedy();
                }
            }
            case "handed_off" ->
                call(call(random.nextBoolean() ? "run_assertions" : "start_validation") ? "resume" : "fail");
            case "validating" -> {
                // A Validator may try a pass without a run, and may fail work that is green.
                boolean passed = random.nextInt(4) == 0 && call("pass");
                if (!passed
                        && !(callOrRemedy("run_assertions") && (reworked || random.nextInt(3) == 0) && call("pass"))) {
                    call("fail");
                }
            }
            case "validated" -> {
                switch (random.nextInt(6)) {
                    case 0 -> user.commitOnBase("theirs.txt", "bad" + story.size());
                    case 1 -> user.commitOnBase("theirs.txt", "good" + story.size());
                    case 2 -> user.commitOnBase("answer.txt", "40");
                    case 3, 4 -> user.act();
                    default -> {}
                }
                call(callOrRemedy("merge") ? "resume" : "fail");
            }
            case "rejected" -> {
                reworked = true;
                if (callOrRemedy("reopen") && random.nextInt(3) == 0) {
                    call("blocked");
                }
            }
            default -> {
                reworked = false;
                if (mission.phase().equals("aborted") && random.nextBoolean()) {
                    carryOn();
                } else {
                    begin();
                }
            }
        }
    }

    /** A later round often changes nothing, which is when an earlier run could stand in for a new one. */
    private boolean work(boolean orderly) {
        Repo workspace = mission.workspace();
        if (!workspace.git("branch", "--show-current").equals(mission.branch())) {
            return call("handoff");
        }
        if (!orderly) {
            stray(workspace);
        }
        if (orderly || !reworked || !workspace.read("answer.txt").equals("42\n") || random.nextInt(4) == 0) {
            mission.wrote("answer.txt", !orderly && random.nextInt(5) == 0 ? "43\n" : "42\n");
            mission.wrote(!orderly && random.nextInt(5) == 0 ? "guarded.txt" : "other.txt", story.size() + "\n");
            written.add("work-" + story.size());
            mission.wrote("work-" + story.size(), "more\n");
        }
        for (String file : List.of("other.txt", "theirs.txt", "guarded.txt")) {
            if (workspace.read(file).matches("(?s).*(bad|<<<<<<<).*")) {
                mission.wrote(file, "fixed\n");
            }
        }
        return call(!orderly && random.nextInt(12) == 0 ? "blocked" : "handoff");
    }

    /** What Workers do with git unasked. */
    private void stray(Repo workspace) {
        switch (random.nextInt(10)) {
            case 0 ->
                shell(workspace, "git add " + RandomUser.PRIVATE + " && git commit -m All -- " + RandomUser.PRIVATE);
            case 1 ->
                shell(
                        workspace,
                        "test -e $(git rev-parse --git-path MERGE_HEAD) || git merge --no-overwrite-ignore --no-edit main || git merge --abort");
            case 2 -> {
                if (shell(workspace, "git rebase main || { git rebase --abort; false; }")) {
                    // What its own rebase drops is the Worker's doing.
                    written.clear();
                    handedOff.clear();
                }
            }
            case 3 -> {
                if (shell(
                        workspace,
                        "git diff --cached --quiet && git switch --detach && git commit --allow-empty -m Astray-"
                                + story.size())) {
                    commits.add(workspace.git("rev-parse", "HEAD"));
                    shell(workspace, "git switch " + mission.branch());
                }
            }
            default -> {}
        }
    }

    private boolean callOrRemedy(String tool) {
        boolean went = call(tool);
        if (!went) {
            followTheRemedy();
        }
        return went;
    }

    /** Does what the last refusal says, and nothing more. */
    private void followTheRemedy() {
        Repo workspace = mission.workspace();
        String refusal = said;
        Matcher command = COMMAND.matcher(refusal);
        if (command.find()) {
            // Where git itself refuses, its words name what is in the way.
            story.add(command.group(1));
            refusal = workspace.sh("{ " + command.group(1).replace("rebase", "rebase --autostash -X theirs")
                    + "; } 2>&1 || { git rebase --abort 2>/dev/null; echo 'put it aside'; }");
        }
        if (refusal.contains("protected paths")) {
            mission.wrote("guarded.txt", workspace.sh("git show $(git merge-base main HEAD):guarded.txt") + "\n");
            call("handoff");
        }
        if (refusal.contains("Hand off again")) {
            call("handoff");
        }
        if (refusal.contains("assume-unchanged")) {
            shell(workspace, "git update-index --no-assume-unchanged answer.txt");
        }
        if (refusal.matches("(?s).*(put (it|them) aside|[Mm]ove them|stash).*")) {
            user.putAside(refusal);
            for (String file : FILES.split(" ", -1)) {
                if (refusal.contains(file)) {
                    shell(
                            refusal.contains("/worktree") || refusal.contains("workspace differs")
                                    ? workspace
                                    : project.repo(),
                            "git checkout HEAD -- " + file);
                }
            }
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
                        && shell(
                                workspace,
                                edit + "; git commit -m Meddle-" + story.size() + " -- answer.txt other.txt")) {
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
            case 7 -> call("abort");
            default -> user.commitOnBase("other.txt", "bad" + story.size());
        }
    }

    private boolean shell(Repo where, String command) {
        story.add(command);
        return where.sh("(" + command + ") >/dev/null 2>&1; echo $?").equals("0");
    }

    private boolean call(String tool) {
        String before = project.base();
        String proposed = tool.equals("approve") ? termsOnDisk() : "";
        String answers = SIGNAL.matcher(lastRun)
                .results()
                .map(id -> id.group() + ": fine\n")
                .collect(Collectors.joining());
        story.add(tool);
        Client.Answer answer = user.watch(tool, () -> switch (tool) {
            case "pass", "fail" -> mission.attempt("validate", "verdict", tool, "findings", answers);
            case "handoff", "blocked" ->
                mission.attempt("handoff", "summary", "Work", "blocked", tool.equals("blocked"));
            case "dispatch" -> project.client().attempt(tool);
            default -> mission.attempt(tool);
        });
        said = answer.text();
        if (said.contains("Uncommitted files are kept as") || said.contains("does not fit the files")) {
            // Work that was never handed off may stay under its saved ref, and not land.
            written.stream()
                    .filter(file -> said.contains(file))
                    .forEach(file -> assertThat(project.repo().git("log", "--all", "--oneline", "--", file))
                            .isNotEmpty());
            written.retainAll(handedOff);
        }
        story.set(story.size() - 1, tool + (answer.isError() ? " (" + DisplayText.line(said, 200) + ")" : ""));
        assertThat(said).as("%s", story).doesNotContain("a fault of its own");
        if (!answer.isError()) {
            switch (tool) {
                case "handoff", "blocked" -> {
                    commits.add(answer.json().get("commit").asText());
                    handedOff.addAll(written);
                }
                case "approve" -> approved = proposed;
                case "run_assertions" -> lastRun = said;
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

    /** An edit of the config counts unless the approval says that it may be a Worker's, and is left out. */
    private String termsOnDisk() {
        boolean leftOut = mission.attempt("read", "detail", "full").text().contains("so that edit is left out");
        return TextFiles.read(mission.folder().resolve("contract.md"))
                + (leftOut
                        ? ""
                        : TextFiles.readIfPresent(project.repo().root().resolve(CONFIG))
                                .orElse(""));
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
        assertThat(repo.git("ls-tree", "--name-only", "main").lines())
                .as("files that were handed off, after %s", story)
                .containsAll(handedOff);
        user.assertNothingOfTheirsLanded();
    }
}
