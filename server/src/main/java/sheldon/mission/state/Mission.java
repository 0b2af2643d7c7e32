package sheldon.mission.state;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import sheldon.contract.AgentSettings;
import sheldon.contract.Config;
import sheldon.contract.ValidatorRule;
import sheldon.git.Branches;
import sheldon.git.Remote;
import sheldon.io.EnumNames;
import sheldon.io.ParseException;
import sheldon.proof.SignOff;

/**
 * A typed view of one {@code state.json}. It keeps the JSON tree, so a rewrite carries the fields that it does not know.
 * Only a {@link MissionEditor} changes one.
 */
public final class Mission {
    public static final int FORMAT = 1;
    static final String FIRST_START = "first";
    private static final Pattern COMMIT = Pattern.compile("[0-9a-f]{7,64}");

    final ObjectNode state;

    Mission(ObjectNode state) {
        this.state = state;
    }

    /** Refuses a state that cannot be trusted to drive git: its values end up in git's arguments. */
    public static Mission parse(String id, JsonNode json) {
        if (!(json instanceof ObjectNode state)) {
            throw new ParseException(1, "it holds no JSON object");
        }
        var mission = new Mission(state);
        if (mission.number(StateField.FORMAT) > FORMAT) {
            throw new ParseException(
                    1,
                    "a newer Sheldon wrote it (format " + mission.number(StateField.FORMAT)
                            + "), so update the plugin");
        }
        mission.require(StateField.ID, id::equals);
        mission.require(
                StateField.BRANCH,
                branch -> branch.endsWith(id)
                        && Config.isBranchPrefix(branch.substring(0, branch.length() - id.length())));
        mission.require(StateField.GOAL, goal -> true);
        mission.require(
                StateField.PHASE, phase -> EnumNames.parse(Phase.class, phase).isPresent());
        mission.require(StateField.CREATED_AT, Mission::isTime);
        mission.require(StateField.BASE_COMMIT, COMMIT.asMatchPredicate());
        mission.allow(StateField.BASE_BRANCH, Branches::isValidName);
        mission.allow(
                StateField.ISOLATION,
                isolation -> EnumNames.parse(Isolation.class, isolation).isPresent());
        Stream.of(StateField.UPDATED_AT, StateField.APPROVED_AT, StateField.REVISED_AT, StateField.ENDED_AT)
                .forEach(key -> mission.allow(key, Mission::isTime));
        Stream.of(
                        StateField.HANDED_OFF,
                        StateField.MERGE_COMMIT,
                        StateField.BROUGHT_IN,
                        StateField.UNFINISHED,
                        StateField.LAST_TIP)
                .forEach(key -> mission.allow(key, COMMIT.asMatchPredicate()));
        mission.requireUsableRemotes();
        for (StateField key : List.of(StateField.HANDOFFS, StateField.VALIDATION_RUNS)) {
            if (mission.has(key) && !state.get(key.text()).isArray()) {
                throw new ParseException(1, "its `" + key.text() + "` is not a list");
            }
        }
        return mission;
    }

    public String id() {
        return text(StateField.ID).orElseThrow();
    }

    public String goal() {
        return text(StateField.GOAL).orElseThrow();
    }

    public Phase phase() {
        return text(StateField.PHASE)
                .flatMap(phase -> EnumNames.parse(Phase.class, phase))
                .orElseThrow();
    }

    public String branch() {
        return text(StateField.BRANCH).orElseThrow();
    }

    /** The commit of the base that the mission's own changes are counted from. */
    public String baseCommit() {
        return text(StateField.BASE_COMMIT).orElseThrow();
    }

    /** The commits that the branch has from its base, the later first. One that the base drops must not land. */
    public List<String> takenFromBase() {
        return Stream.concat(text(StateField.BROUGHT_IN).stream(), Stream.of(baseCommit()))
                .toList();
    }

    /** Empty for a mission of the TypeScript Sheldon, until it is approved. */
    public Optional<String> baseBranch() {
        return text(StateField.BASE_BRANCH);
    }

    public Isolation isolation() {
        return text(StateField.ISOLATION)
                .flatMap(name -> EnumNames.parse(Isolation.class, name))
                .orElse(Isolation.CHECKOUT);
    }

    public Instant createdAt() {
        return text(StateField.CREATED_AT).map(Instant::parse).orElseThrow();
    }

    public Instant updatedAt() {
        return text(StateField.UPDATED_AT).map(Instant::parse).orElseGet(this::createdAt);
    }

    public Optional<Instant> endedAt() {
        return phase().hasEnded()
                ? Optional.of(text(StateField.ENDED_AT).map(Instant::parse).orElseGet(this::updatedAt))
                : Optional.empty();
    }

    public List<String> dependsOn() {
        return texts(StateField.DEPENDS_ON);
    }

    public Optional<String> from() {
        return text(StateField.FROM);
    }

    public Optional<EpicLink> epic() {
        JsonNode epic = state.path(StateField.EPIC.text());
        List<String> focus =
                epic.path("focus").valueStream().map(JsonNode::asText).toList();
        return epic.isObject()
                ? Optional.of(new EpicLink(
                        epic.path("epic_id").asText(), epic.path("issue_id").asInt(), focus))
                : Optional.empty();
    }

    public Optional<String> reason() {
        return text(StateField.REASON);
    }

    public boolean isSealed() {
        return has(StateField.SEAL);
    }

    /** An approved mission stays in {@code contract_review} while it is queued, and while its first checks run. */
    public boolean awaitsApproval() {
        return phase() == Phase.CONTRACT_REVIEW && !isSealed();
    }

    public boolean isQueued() {
        return has(StateField.QUEUED);
    }

    public boolean holdsWorkspace() {
        return has(StateField.WORKSPACE);
    }

    /** Whether its workspace is this folder, given relative to the project. */
    public boolean holds(String folder) {
        return text(StateField.WORKSPACE).filter(folder::equals).isPresent();
    }

    public Optional<String> mergeCommit() {
        return text(StateField.MERGE_COMMIT);
    }

    /** The hashes of the approved contract and config, as one value. */
    public String sealFingerprint() {
        return value(StateField.SEAL).path("contract").asText() + ":"
                + value(StateField.SEAL).path("config").asText();
    }

    /** The full ref, or the commit, that the user's checkout goes back to. */
    public Optional<String> returnsTo() {
        return text(StateField.RETURNS_TO);
    }

    /** Whether it has taken its workspace, and the baseline has yet to end. */
    public boolean isStarting() {
        return has(StateField.STARTING);
    }

    /** Whether it is starting, and had no workspace before. */
    public boolean isFirstStart() {
        return text(StateField.STARTING).filter(FIRST_START::equals).isPresent();
    }

    /** The commit that was handed off last. */
    public Optional<String> handedOff() {
        return text(StateField.HANDED_OFF);
    }

    /** The branch's last commit when the mission ended. */
    public Optional<String> lastTip() {
        return text(StateField.LAST_TIP);
    }

    /** The draft of the Worker's files that git would not commit at an abort. */
    public Optional<String> unfinished() {
        return text(StateField.UNFINISHED);
    }

    /** The commits that were offered to the base since the verdict. */
    public List<String> offeredCommits() {
        return texts(StateField.LANDING);
    }

    public int mergeRejections() {
        return number(StateField.MERGE_REJECTIONS);
    }

    /** Whether the next reopen merges the base into the workspace. */
    public boolean needsBase() {
        return has(StateField.NEEDS_BASE);
    }

    /** The full name of the ref that it starts from and lands on: the remote's, for a pull request. */
    public Optional<String> baseRef() {
        return baseBranch()
                .map(name -> remotes()
                        .map(remotes -> Remote.ref(remotes.base(), name))
                        .orElseGet(() -> Branches.ref(name)));
    }

    /** Present if it was approved to land through a pull request. */
    public Optional<Remotes> remotes() {
        JsonNode remotes = value(StateField.REMOTES);
        return remotes.isObject()
                ? Optional.of(new Remotes(
                        remotes.path("base").asText(), remotes.path("push").asText()))
                : Optional.empty();
    }

    public List<Push> pushes() {
        return value(StateField.PUSHES)
                .valueStream()
                .map(push -> new Push(
                        push.path("commit").asText(),
                        push.path("base").asText(),
                        push.path("proof").asText(),
                        push.path("verdicts").asInt()))
                .toList();
    }

    /** For a mission that has one. */
    public Push latestPush() {
        return pushes().get(pushes().size() - 1);
    }

    /** Whether it is unfinished, and the remote may have its branch. */
    public boolean isPushed() {
        return !phase().hasEnded() && remotes().isPresent() && !pushes().isEmpty();
    }

    public Optional<String> pullRequest() {
        return text(StateField.PULL_REQUEST);
    }

    /** The commits that were handed off and not as blocked, oldest first. */
    public List<String> finishedHandoffs() {
        return value(StateField.HANDOFFS)
                .valueStream()
                .filter(handoff ->
                        handoff.has("commit") && !handoff.path("blocked").asBoolean())
                .map(handoff -> handoff.path("commit").asText())
                .toList();
    }

    public int handoffCount() {
        return value(StateField.HANDOFFS).size();
    }

    /** The number of the round of validation that comes next, from 1. */
    public int round() {
        return value(StateField.VALIDATION_RUNS).size() + 1;
    }

    /** Whether the person has approved it at some time, whatever has happened since. */
    public boolean wasApproved() {
        return has(StateField.APPROVED_AT) || holdsWorkspace();
    }

    public Optional<Instant> approvedAt() {
        return text(StateField.APPROVED_AT).map(Instant::parse);
    }

    public AgentSettings agents() {
        JsonNode agents = value(StateField.AGENTS);
        return new AgentSettings(
                EnumNames.parse(ValidatorRule.class, agents.path("validator").asText())
                        .orElse(ValidatorRule.ALWAYS),
                agents.path("worker_model").textValue(),
                agents.path("validator_model").textValue());
    }

    /** When the person last asked for a change. A run from before then is void. */
    public Optional<Instant> revisedAt() {
        return text(StateField.REVISED_AT).map(Instant::parse);
    }

    /** Why the validated work waits for the person; empty once they have accepted it. */
    public Optional<String> hold() {
        return text(StateField.HELD);
    }

    public SignOff signOff() {
        return new SignOff(
                texts(StateField.REQUESTS),
                texts(StateField.CAVEATS),
                has(StateField.ACCEPTED) && text(StateField.ACCEPTED).equals(handedOff()),
                has(StateField.VALIDATOR_SKIPPED));
    }

    /** The verdicts so far, oldest first. */
    public List<Verdict> verdicts() {
        return items(StateField.VALIDATION_RUNS)
                .flatMap(run ->
                        EnumNames.parse(Verdict.class, run.path("verdict").asText()).stream())
                .toList();
    }

    /** A copy of the whole state. */
    public ObjectNode json() {
        return state.deepCopy();
    }

    /** Whether a step was under way at the last write. If none is now, it was cut short. */
    public boolean needsRecovery() {
        return has(StateField.STARTING) || has(StateField.LANDING) || owesWorkspace();
    }

    /** Whether it still holds a workspace that its phase has no use for. */
    public boolean owesWorkspace() {
        return (phase().hasEnded() || phase() == Phase.IN_REVIEW) && holdsWorkspace();
    }

    boolean has(StateField key) {
        return state.hasNonNull(key.text());
    }

    JsonNode value(StateField key) {
        return state.path(key.text());
    }

    Optional<String> text(StateField key) {
        return Optional.ofNullable(value(key).textValue());
    }

    int number(StateField key) {
        return value(key).asInt();
    }

    Stream<JsonNode> items(StateField key) {
        return value(key).valueStream();
    }

    List<String> texts(StateField key) {
        return items(key).map(JsonNode::asText).toList();
    }

    private void require(StateField key, Predicate<String> valid) {
        if (text(key).filter(valid).isEmpty()) {
            throw new ParseException(1, "its `" + key.text() + "` is missing or wrong");
        }
    }

    private void allow(StateField key, Predicate<String> valid) {
        if (has(key)) {
            require(key, valid);
        }
    }

    private void requireUsableRemotes() {
        if (!remotes().stream()
                        .flatMap(remotes -> Stream.of(remotes.base(), remotes.push()))
                        .allMatch(Branches::isValidName)
                || !pushes().stream()
                        .flatMap(push -> Stream.of(push.commit(), push.base()))
                        .allMatch(COMMIT.asMatchPredicate())) {
            throw new ParseException(1, "its `remotes` or `pushes` are wrong");
        }
    }

    private static boolean isTime(String text) {
        try {
            return Instant.parse(text).isAfter(Instant.MIN);
        } catch (DateTimeParseException e) {
            return false;
        }
    }
}
