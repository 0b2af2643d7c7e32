package sheldon.testing;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sheldon.io.Disk;
import sheldon.mission.store.MissionFolder;

/** One mission, driven through MCP with the agents' parts played by the test. Each step must succeed. */
public final class ScriptedMission {
    /** Red on {@link Repo#create}, and green after {@link #worked()}. */
    public static final String ANSWER_CHECK = "grep -qx 42 answer.txt";

    private final Scenario project;
    private final String id;
    private boolean hasContract;
    private JsonNode last;

    ScriptedMission(Scenario project, String id) {
        this.project = project;
        this.id = id;
    }

    /** A contract with more frontmatter lines, or "", and these checks as check-1, check-2 and so on. */
    public static String contractOf(String frontmatter, String... checks) {
        var text = new StringBuilder("---\n" + (frontmatter.isEmpty() ? "" : frontmatter + "\n") + "assertions:\n");
        for (int i = 1; i <= checks.length; i++) {
            text.append("  - id: check-" + i + "\n    description: Check " + i + " holds\n    check: |-\n")
                    .append(checks[i - 1].indent(6));
        }
        return text + "---\n";
    }

    /** A contract with this one check, and then these lines: more keys of the check, more assertions or more frontmatter. */
    public static String contractWith(String check, String lines) {
        String contract = contractOf("", check);
        return contract.substring(0, contract.lastIndexOf("---")) + lines + "\n---\n";
    }

    public String id() {
        return id;
    }

    public String branch() {
        return "mission/" + id;
    }

    public Path folder() {
        return project.repo().root().resolve(".missions").resolve(id);
    }

    /** Its worktree if it has one, else the checkout. */
    public Repo workspace() {
        return Files.exists(worktree()) ? project.repo().at(worktree()) : project.repo();
    }

    /** Where its worktree is, or would be. */
    public Path worktree() {
        return new MissionFolder(project.repo().project(), id).worktree();
    }

    /** The answer to the latest call that succeeded. */
    public JsonNode last() {
        return last;
    }

    public String phase() {
        return attempt("read", "detail", "brief").json().get("phase").asText();
    }

    public JsonNode call(String tool, Object... arguments) {
        last = attempt(tool, arguments).json();
        return last;
    }

    public String refusal(String tool, Object... arguments) {
        return project.client().refusal(tool, withId(arguments));
    }

    public Client.Answer attempt(String tool, Object... arguments) {
        return start(tool, arguments).answer();
    }

    public Client.Pending start(String tool, Object... arguments) {
        return project.client().start(tool, withId(arguments));
    }

    public ScriptedMission contract(String text) {
        hasContract = true;
        return step("write_contract", "contract", text);
    }

    public ScriptedMission checks(String... checks) {
        return contract(contractOf("", checks));
    }

    /** With {@link #ANSWER_CHECK}, unless it was given a contract. */
    public ScriptedMission approved() {
        return (hasContract ? this : checks(ANSWER_CHECK)).step("approve");
    }

    /** Writes a file as the Worker's Write tool does, with the hook that records it. */
    public ScriptedMission wrote(String path, String text) {
        workspace().write(path, text);
        Disk.note(folder().resolve("touched.list"), path);
        return this;
    }

    public ScriptedMission handedOff() {
        return step("handoff", "summary", "Do the work");
    }

    public ScriptedMission worked(String path, String text) {
        return wrote(path, text).handedOff();
    }

    public ScriptedMission worked() {
        return worked("answer.txt", "42\n");
    }

    public ScriptedMission ran() {
        return step("run_assertions");
    }

    /** Runs the checks, and gives the ids of the signals. */
    public List<String> signals() {
        return ran().last.get("signals").findValuesAsText("id");
    }

    /** Runs the checks and passes the work, with an answer to each signal and manual assertion. */
    public ScriptedMission validated() {
        String answers = ran().last.findValuesAsText("id").stream()
                .map(question -> question + ": looked at, and in order\n")
                .collect(Collectors.joining());
        return step("validate", "verdict", "pass", "findings", answers);
    }

    public ScriptedMission failed() {
        return step("validate", "verdict", "fail", "findings", "answer.txt:1 is wrong");
    }

    public ScriptedMission reopened() {
        return step("reopen");
    }

    public ScriptedMission merged() {
        return step("merge");
    }

    public ScriptedMission aborted() {
        return step("abort", "reason", "No longer wanted");
    }

    private ScriptedMission step(String tool, Object... arguments) {
        call(tool, arguments);
        return this;
    }

    private Object[] withId(Object... arguments) {
        return Stream.concat(Stream.of("mission_id", id), Stream.of(arguments)).toArray();
    }
}
