package sheldon.mission.state;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheldon.contract.AgentSettings;
import sheldon.io.DebugLog;
import sheldon.io.EnumNames;
import sheldon.io.Json;
import sheldon.io.Times;

/** The changes that a mission's state can undergo, each by name. Only {@code mission} may use it. Nothing here saves. */
public final class MissionEditor {
    private final Mission mission;
    private final ObjectNode state;

    public MissionEditor(Mission mission) {
        this.mission = mission;
        this.state = mission.state;
    }

    public static Mission create(Origin origin) {
        var mission = new Mission(Json.object());
        Optional<Mission> earlier = Optional.ofNullable(origin.earlier());
        new MissionEditor(mission)
                .set(StateField.ID, origin.id())
                .set(StateField.GOAL, origin.goal())
                .enter(Phase.PLANNING, null)
                .set(StateField.BRANCH, origin.branch())
                .set(StateField.BASE_BRANCH, origin.baseBranch())
                .set(StateField.BASE_COMMIT, earlier.map(Mission::baseCommit).orElse(origin.baseCommit()))
                .set(
                        StateField.BROUGHT_IN,
                        earlier.flatMap(old -> old.text(StateField.BROUGHT_IN)).orElse(null))
                .set(StateField.CREATED_AT, Times.now())
                .markUpdated()
                .set(StateField.CONTRACT_PATH, origin.contractPath())
                .set(StateField.ISOLATION, origin.isolation())
                .set(StateField.DEPENDS_ON, origin.dependsOn())
                .set(StateField.FROM, earlier.map(Mission::id).orElse(null))
                .set(StateField.UNFINISHED, earlier.flatMap(Mission::unfinished).orElse(null))
                .set(StateField.EPIC, origin.epic())
                .include(StateField.REQUESTS, earlier.stream().flatMap(old -> old.signOff().requests().stream()))
                .set(StateField.HANDOFFS, List.of())
                .set(StateField.VALIDATION_RUNS, List.of());
        return mission;
    }

    /** Changes the phase. The reason says why the mission is blocked, rejected or aborted. */
    public MissionEditor move(Transition transition, @Nullable String reason) {
        Phase from = mission.phase();
        if (!transition.from().contains(from)) {
            throw new IllegalStateException("A mission that is " + from + " cannot take the transition " + transition);
        }
        DebugLog.write(() -> "mission " + mission.id() + ": " + from + " -> " + transition.to() + " ("
                + EnumNames.of(transition) + ")");
        return enter(transition.to(), reason);
    }

    public MissionEditor setUnfinished(@Nullable String draft) {
        return set(StateField.UNFINISHED, draft);
    }

    public MissionEditor markUpdated() {
        return set(StateField.UPDATED_AT, Times.now()).set(StateField.FORMAT, Mission.FORMAT);
    }

    public MissionEditor setBaseBranch(String branch) {
        return set(StateField.BASE_BRANCH, branch);
    }

    public MissionEditor setBaseCommit(String commit) {
        return set(StateField.BASE_COMMIT, commit);
    }

    public MissionEditor seal(String contractHash, String configHash, boolean queued) {
        return set(StateField.SEAL, Json.object().put("contract", contractHash).put("config", configHash))
                .set(StateField.APPROVED_AT, Times.now())
                .set(StateField.QUEUED, queued ? true : null);
    }

    /** For the same terms as at the last approval. */
    public MissionEditor restoreSeal(String contractHash, String configHash) {
        return set(StateField.SEAL, Json.object().put("contract", contractHash).put("config", configHash));
    }

    /** The mission needs a new approval. */
    public MissionEditor unseal() {
        return clear(StateField.SEAL, StateField.QUEUED);
    }

    /** As if the last approval had not been given. */
    public MissionEditor undoApproval() {
        return unseal().clear(StateField.APPROVED_AT);
    }

    public MissionEditor setReason(@Nullable String reason) {
        return set(StateField.REASON, reason);
    }

    /** The path is relative to the project. For the user's checkout, returnsTo is the full ref or the commit that it was on. */
    public MissionEditor holdWorkspace(String path, @Nullable String returnsTo) {
        return set(StateField.WORKSPACE, path).set(StateField.RETURNS_TO, returnsTo);
    }

    public MissionEditor releaseWorkspace() {
        return clear(StateField.WORKSPACE, StateField.RETURNS_TO);
    }

    public MissionEditor beginStart(boolean first) {
        return set(StateField.STARTING, first ? Mission.FIRST_START : "again");
    }

    public MissionEditor finishStart() {
        return clear(StateField.STARTING, StateField.QUEUED, StateField.HANDED_OFF);
    }

    public MissionEditor cancelStart() {
        return clear(StateField.STARTING);
    }

    /** The details are further fields of the entry in the list of handoffs. */
    public MissionEditor recordHandoff(String commit, String summaryPath, ObjectNode details) {
        addHandoff(Role.WORKER, Role.ORCHESTRATOR, summaryPath)
                .put("commit", commit)
                .setAll(details);
        return set(StateField.HANDED_OFF, commit).clear(StateField.NEEDS_BASE, StateField.BROUGHT_IN);
    }

    public MissionEditor recordValidationStart() {
        addHandoff(Role.ORCHESTRATOR, Role.VALIDATOR, "");
        return this;
    }

    public MissionEditor recordVerdict(Verdict verdict, String findingsPath) {
        addHandoff(Role.VALIDATOR, Role.ORCHESTRATOR, findingsPath);
        state.withArrayProperty(StateField.VALIDATION_RUNS.text())
                .addObject()
                .put("verdict", EnumNames.of(verdict))
                .put("findings_path", findingsPath)
                .put("at", Times.timestamp(Times.now()));
        return this;
    }

    /** The hold is the reason why the work waits for the person, if it does. */
    public MissionEditor recordPass(List<String> caveats, boolean validatorSkipped, @Nullable String hold) {
        return forgetPass()
                .include(StateField.CAVEATS, caveats.stream())
                .set(StateField.VALIDATOR_SKIPPED, validatorSkipped ? true : null)
                .set(StateField.HELD, hold);
    }

    public MissionEditor recordAcceptance() {
        return set(StateField.ACCEPTED, mission.handedOff().orElseThrow()).clear(StateField.HELD);
    }

    /** The request may be empty, where only the contract changes. */
    public MissionEditor recordRevision(String request) {
        if (!request.isEmpty()) {
            state.withArrayProperty(StateField.REQUESTS.text()).add(request);
        }
        return set(StateField.REVISED_AT, Times.now());
    }

    public MissionEditor setAgents(AgentSettings agents) {
        return set(StateField.AGENTS, agents.equals(AgentSettings.DEFAULT) ? null : agents);
    }

    public MissionEditor recordRedChecks(Stream<String> ids) {
        return include(StateField.FAILED_ASSERTIONS, ids);
    }

    public MissionEditor recordSignals(Stream<String> signals) {
        return include(StateField.SIGNALS, signals);
    }

    /** With needsBase, the next reopen merges the base into the workspace. */
    public MissionEditor recordMergeRejection(boolean needsBase) {
        return set(StateField.MERGE_REJECTIONS, mission.mergeRejections() + 1)
                .set(StateField.NEEDS_BASE, needsBase ? true : null);
    }

    public MissionEditor recordBaseBroughtIn(String commit) {
        return set(StateField.BROUGHT_IN, commit);
    }

    /** The commit is about to be offered to the base. */
    public MissionEditor recordOffer(String commit) {
        return include(StateField.LANDING, Stream.of(commit));
    }

    /** Null for a mission that lands on a local branch. */
    public MissionEditor setRemotes(@Nullable Remotes remotes) {
        return set(StateField.REMOTES, remotes);
    }

    /** The commit is about to be pushed. */
    public MissionEditor recordPush(Push push) {
        return set(
                StateField.PUSHES,
                Stream.concat(mission.pushes().stream().filter(earlier -> !earlier.equals(push)), Stream.of(push))
                        .toList());
    }

    /** A forge that names no address leaves the known one. */
    public MissionEditor recordPullRequest(@Nullable String url) {
        return url == null ? this : set(StateField.PULL_REQUEST, url);
    }

    public MissionEditor recordLanding(String commit) {
        return set(StateField.MERGE_COMMIT, commit)
                .set(StateField.LAST_TIP, mission.handedOff().orElse(null));
    }

    public MissionEditor recordAbort(@Nullable String lastTip) {
        return set(StateField.LAST_TIP, lastTip).clear(StateField.QUEUED, StateField.NEEDS_BASE);
    }

    /** With no sealed records there was no approval, whatever {@code state.json} says. */
    public void dropUnsealedClaims() {
        releaseWorkspace().clear(StateField.QUEUED, StateField.STARTING, StateField.LANDING);
        if (!mission.phase().hasEnded()) {
            unseal();
        }
        if (Transition.LOSE_SEAL.from().contains(mission.phase())) {
            move(
                    Transition.LOSE_SEAL,
                    "It was " + mission.phase() + " with no seal, so it needs approval again; its commits are kept.");
        }
    }

    /** Takes over the fields of another state that are not Sheldon's. */
    public void copyUnknownFields(JsonNode other) {
        other.properties().stream()
                .filter(field ->
                        EnumNames.parse(StateField.class, field.getKey()).isEmpty())
                .forEach(field -> state.set(field.getKey(), field.getValue()));
    }

    private MissionEditor enter(Phase phase, @Nullable String reason) {
        if (phase == Phase.IMPLEMENTING
                || phase == Phase.CONTRACT_REVIEW
                || phase == Phase.REJECTED
                || phase == Phase.ABORTED) {
            forgetPass();
        }
        Role role = phase.role();
        state.put(StateField.CURRENT_ROLE.text(), role == null ? null : role.toString());
        return clear(StateField.LANDING)
                .set(StateField.PHASE, phase.toString())
                .set(StateField.REASON, reason)
                .set(StateField.ENDED_AT, phase.hasEnded() ? Times.now() : null);
    }

    private MissionEditor forgetPass() {
        return clear(StateField.CAVEATS, StateField.VALIDATOR_SKIPPED, StateField.HELD, StateField.ACCEPTED);
    }

    private ObjectNode addHandoff(Role from, Role to, String summaryPath) {
        return state.withArrayProperty(StateField.HANDOFFS.text())
                .addObject()
                .put("from", from.toString())
                .put("to", to.toString())
                .put("summary_path", summaryPath)
                .put("at", Times.timestamp(Times.now()));
    }

    /** Adds to a list of texts those that it lacks. */
    private MissionEditor include(StateField field, Stream<String> more) {
        List<String> all =
                Stream.concat(mission.texts(field).stream(), more).distinct().toList();
        return set(field, all.isEmpty() ? null : all);
    }

    private MissionEditor set(StateField field, @Nullable Object value) {
        if (value == null) {
            return clear(field);
        }
        state.set(field.text(), Json.tree(value));
        return this;
    }

    private MissionEditor clear(StateField... fields) {
        Stream.of(fields).forEach(field -> state.remove(field.text()));
        return this;
    }
}
