package sheldon.hook;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheldon.app.Sheldon;
import sheldon.contract.ContractAndConfig;
import sheldon.git.Globs;
import sheldon.io.DisplayText;
import sheldon.mission.Missions;
import sheldon.mission.state.Mission;
import sheldon.mission.state.Phase;
import sheldon.mission.state.Role;
import sheldon.mission.tokens.TokenUsage;
import sheldon.session.AgentAssignments;

/** Who caused an event, and the missions that are their business. The user's other conversations have none. */
final class Caller {
    private final Missions missions;
    private final AgentAssignments assignments;
    private final HookPayload payload;
    private @Nullable List<Job> jobs;

    /** A mission that is under way, where, and on what terms. */
    record Job(Mission mission, Path workspace, ContractAndConfig terms) {
        /** Empty for a file outside the workspace. The worktrees of other missions lie below the checkout. */
        Optional<String> relative(Path file) {
            return Optional.of(file)
                    .filter(path -> path.startsWith(workspace)
                            && RecordPaths.worktreeOf(workspace, path).isEmpty())
                    .map(path -> workspace.relativize(path).toString());
        }

        Optional<HookReply> scopeWarning(List<String> paths) {
            var scope = new Globs(terms.contract().scope());
            List<String> outside = paths.stream()
                    .filter(path -> !scope.isEmpty() && !scope.covers(path))
                    .toList();
            return outside.isEmpty()
                    ? Optional.empty()
                    : Optional.of(HookReply.note(
                            HookId.SCOPE,
                            "outside the scope of mission " + mission.id() + ": " + DisplayText.list(outside)
                                    + ". Say so, and why, when you report."));
        }
    }

    Caller(Sheldon sheldon, HookPayload payload) {
        this.missions = sheldon.missions();
        this.assignments = new AgentAssignments(sheldon.project());
        this.payload = payload;
    }

    boolean is(Role role) {
        return payload.role().filter(role::equals).isPresent();
    }

    /** Whether it is a Worker or a Validator. */
    boolean hasRole() {
        return payload.role().isPresent();
    }

    /** Whether the mission waits for this subagent's handoff or verdict. */
    boolean isAwaitedBy(Mission mission) {
        return switch (mission.phase()) {
            case IMPLEMENTING -> is(Role.WORKER);
            case HANDED_OFF, VALIDATING -> is(Role.VALIDATOR);
            default -> false;
        };
    }

    /** A subagent belongs to the first mission that it names while that waits for it; a session, to each it steers. */
    void join(Mission mission) {
        if (!hasRole()) {
            assignments.join(payload.session(), mission);
        } else if (isAwaitedBy(mission) && assignments.missionsOf(member()).isEmpty()) {
            assignments.join(member(), mission);
            TokenUsage.expect(
                    missions.folder(mission.id()), member(), payload.role().orElseThrow());
        }
    }

    /**
     * A subagent's mission, which may have ended. Before it has named one: of those that wait for its kind, the only
     * one, else the one in its prompt, else the one in whose worktree it writes.
     */
    Optional<Mission> mission() {
        List<String> joined = assignments.missionsOf(member());
        if (!joined.isEmpty()) {
            return Optional.of(missions.get(joined.get(0)));
        }
        List<Mission> waiting =
                missions.live().stream().filter(this::isAwaitedBy).toList();
        return theOnly(waiting.stream())
                .or(() -> {
                    String prompt = payload.prompt();
                    return theOnly(waiting.stream().filter(mission -> prompt.contains(mission.id())));
                })
                .or(() -> payload.editedFile()
                        .flatMap(file -> theOnly(waiting.stream()
                                .filter(mission -> file.startsWith(
                                        missions.folder(mission.id()).worktree())))));
    }

    private static Optional<Mission> theOnly(Stream<Mission> missions) {
        List<Mission> all = missions.toList();
        return all.size() == 1 ? Optional.of(all.get(0)) : Optional.empty();
    }

    /** Whether it works on an unfinished mission of this project. */
    boolean hasMission() {
        List<String> ids = assignments.missionsOf(
                hasRole() && !assignments.missionsOf(member()).isEmpty() ? member() : payload.session());
        return !ids.isEmpty() && missions.all().unfinished().stream().anyMatch(mission -> ids.contains(mission.id()));
    }

    /** Whether a mission that it, or its conversation, has worked on was approved. */
    boolean hasApprovedMission() {
        List<String> ids = assignments.missionsOf(payload.session());
        return missions.live().stream().anyMatch(mission -> hasRole() || ids.contains(mission.id()))
                || missions.all().missions().stream()
                        .anyMatch(mission -> ids.contains(mission.id()) && mission.phase() == Phase.DONE);
    }

    /** The one job of a Worker or a Validator. */
    Optional<Job> job() {
        return hasRole() ? jobs().stream().findFirst() : Optional.empty();
    }

    List<Job> jobs() {
        if (jobs == null) {
            Stream<Mission> own = hasRole() ? mission().stream() : steered();
            jobs = own.flatMap(mission -> jobOf(mission).stream()).toList();
        }
        return jobs;
    }

    private Stream<Mission> steered() {
        List<String> ids = assignments.missionsOf(payload.session());
        return ids.isEmpty() ? Stream.empty() : missions.live().stream().filter(mission -> ids.contains(mission.id()));
    }

    Optional<Job> jobOf(Mission mission) {
        return missions.workspace(mission)
                .flatMap(workspace -> missions.sealedTerms(mission).map(terms -> new Job(mission, workspace, terms)));
    }

    String member() {
        return payload.agent().isEmpty() ? payload.session() + " as an agent" : payload.agent();
    }
}
