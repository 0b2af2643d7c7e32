package sheldon.session;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sheldon.git.Project;
import sheldon.io.Disk;
import sheldon.io.EnumNames;
import sheldon.io.Hashes;
import sheldon.io.Json;
import sheldon.io.Lock;
import sheldon.io.Times;
import sheldon.mission.Missions;
import sheldon.mission.state.Mission;
import sheldon.mission.store.MissionFolder;

/**
 * What a person has typed, kept from the moment the host reports it until the call that it stands for. A grant lets one
 * call through for each of its missions, in the same session, for the subject as it then stood: the fingerprint of the
 * terms for an approval, the validated commit for an acceptance.
 */
public final class ApprovalGrants {
    private static final Duration GRANT_LASTS = Duration.ofHours(4);
    private static final Duration SEEN_LASTS = Duration.ofHours(1);

    private final Project project;
    private final Missions missions;

    /**
     * A typed command.
     *
     * @param action absent for an approval
     * @param terms the subject for each mission
     * @param inAdvance it approves the one mission that the session creates next
     */
    record Grant(Instant at, @Nullable GuardedAction action, Map<String, String> terms, boolean inAdvance) {
        boolean isFor(GuardedAction wanted) {
            return Objects.requireNonNullElse(action, GuardedAction.APPROVE) == wanted
                    && at.plus(GRANT_LASTS).isAfter(Instant.now());
        }
    }

    /** The subject that a person was asked about, or had typed a command for, as the call set out. */
    record Seen(Instant at, String fingerprint) {}

    public ApprovalGrants(Project project, Missions missions) {
        this.project = project;
        this.missions = missions;
    }

    /** The missions that the words name, by their ids or their epic's; with no words, the one that waits. */
    public List<Mission> waiting(List<String> words) {
        return new MissionChooser(missions, GuardedAction.APPROVE)
                .choose(words, List.of()).stream().map(missions::get).toList();
    }

    /** The missions that a command typed in this session means, which is never none. */
    public List<Mission> meant(String session, GuardedAction action, List<String> words) {
        return new MissionChooser(missions, action)
                .choose(words, new AgentAssignments(project).missionsOf(session)).stream()
                        .map(missions::get)
                        .toList();
    }

    public void grant(String session, GuardedAction action, Map<String, String> subjects) {
        Disk.write(grantFile(session), Json.compact(new Grant(Times.now(), action, subjects, false)));
    }

    public void grantInAdvance(String session) {
        Disk.write(grantFile(session), Json.compact(new Grant(Times.now(), GuardedAction.APPROVE, Map.of(), true)));
    }

    public void revoke(String session) {
        if (project.isRepository()) {
            Disk.delete(grantFile(session));
        }
    }

    /**
     * Whether the person typed this call, which uses the grant up. An empty subject asks for the least, and any grant
     * covers it. Either way the call is tied to the subject, which then cannot change before the server acts.
     */
    public boolean redeem(String session, GuardedAction action, Mission mission, String subject) {
        return Lock.holding(folder().resolve("lock"), () -> {
            if (action == GuardedAction.APPROVE || action == GuardedAction.ACCEPT) {
                Disk.writeDerived(seenFile(action, mission.id()), Json.compact(new Seen(Times.now(), subject)));
            }
            Grant grant = MissionFolder.readable(grantFile(session), Grant.class)
                    .filter(found -> found.isFor(action))
                    .orElse(null);
            if (grant == null) {
                return false;
            }
            if (grant.inAdvance() && mission.createdAt().isAfter(grant.at())) {
                revoke(session);
                return true;
            }
            var left = new HashMap<>(grant.terms());
            String granted = left.remove(mission.id());
            if (granted == null || !(subject.isEmpty() || subject.equals(granted))) {
                return false;
            }
            if (left.isEmpty()) {
                revoke(session);
            } else {
                Disk.write(grantFile(session), Json.compact(new Grant(grant.at(), action, left, false)));
            }
            return true;
        });
    }

    /** The fingerprint that {@link #redeem} tied the current approval to; none with the hooks off. */
    public Optional<String> takeSeen(String missionId) {
        return takeSeen(GuardedAction.APPROVE, missionId);
    }

    public Optional<String> takeSeen(GuardedAction action, String missionId) {
        Optional<Seen> seen = MissionFolder.readable(seenFile(action, missionId), Seen.class);
        Disk.delete(seenFile(action, missionId));
        return seen.filter(found -> found.at().plus(SEEN_LASTS).isAfter(Instant.now()))
                .map(Seen::fingerprint);
    }

    /** Shared by all worktrees, since a conversation can enter another after the person typed. */
    private Path folder() {
        return project.commonGitFolder().resolve("sheldon/approvals");
    }

    private Path grantFile(String session) {
        return folder().resolve("typed-" + Hashes.sha256(session).substring(0, 16) + ".json");
    }

    private Path seenFile(GuardedAction action, String missionId) {
        return folder().resolve("seen-" + EnumNames.of(action) + "-" + missionId + ".json");
    }
}
