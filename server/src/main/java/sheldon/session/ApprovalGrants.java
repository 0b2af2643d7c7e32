package sheldon.session;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sheldon.git.Project;
import sheldon.io.Disk;
import sheldon.io.DisplayText;
import sheldon.io.Hashes;
import sheldon.io.Json;
import sheldon.io.Lock;
import sheldon.io.RefusalException;
import sheldon.io.Times;
import sheldon.mission.Missions;
import sheldon.mission.state.Mission;
import sheldon.mission.state.MissionSummary;
import sheldon.mission.state.Phase;
import sheldon.mission.store.MissionFolder;

/**
 * What a person has typed, kept from the moment the host reports it until the approval that it stands for. A grant lets
 * one call of {@code approve} through for each of its missions, in the same session, for the terms as they then stood.
 */
public final class ApprovalGrants {
    private static final Duration GRANT_LASTS = Duration.ofHours(4);
    private static final Duration SEEN_LASTS = Duration.ofHours(1);

    private final Project project;
    private final Missions missions;

    /**
     * A typed approval.
     *
     * @param terms the fingerprint of each granted mission's terms
     * @param inAdvance it is for the one mission that the session creates next
     */
    record Grant(Instant at, Map<String, String> terms, boolean inAdvance) {}

    /** The terms that a person was asked about, or had typed an approval for, as a call of approve set out. */
    record Seen(Instant at, String fingerprint) {}

    public ApprovalGrants(Project project, Missions missions) {
        this.project = project;
        this.missions = missions;
    }

    /** The missions that the words name, by their ids or their epic's; with no words, the one that waits. */
    public List<Mission> waiting(List<String> words) {
        return waiting(words, List.of());
    }

    /** Grants what {@link #waiting} would choose, which is never nothing. */
    public List<Mission> grant(String session, List<String> words) {
        revoke(session);
        List<Mission> granted = waiting(words, new AgentAssignments(project).missionsOf(session));
        Map<String, String> terms = granted.stream()
                .collect(Collectors.toMap(
                        Mission::id, mission -> missions.proposedTerms(mission).fingerprint()));
        Disk.write(grantFile(session), Json.compact(new Grant(Times.now(), terms, false)));
        return granted;
    }

    private List<Mission> waiting(List<String> words, List<String> own) {
        List<MissionSummary> waiting = missions.all().unfinished().stream()
                .filter(m -> m.phase() == Phase.CONTRACT_REVIEW && !m.queued())
                .toList();
        return (words.isEmpty()
                        ? Stream.of(theOne(waiting, own))
                        : words.stream().flatMap(word -> named(word, waiting)))
                .map(MissionSummary::id)
                .distinct()
                .sorted()
                .map(missions::get)
                .toList();
    }

    /** Of several, only one that this conversation wrote can be meant: the person may never have seen the others. */
    private static MissionSummary theOne(List<MissionSummary> waiting, List<String> own) {
        List<MissionSummary> meant = waiting.size() == 1
                ? waiting
                : waiting.stream().filter(m -> own.contains(m.id())).toList();
        if (meant.size() != 1) {
            throw new RefusalException(
                    waiting.isEmpty()
                            ? "No mission waits for approval. Start one with /sheldon:mission-new."
                            : "Several missions wait for approval. Type the command again with the ids, or an epic's: "
                                    + DisplayText.list(waiting.stream()
                                            .map(m -> m.id() + " (" + DisplayText.line(m.goal(), 50) + ")")
                                            .toList())
                                    + ".");
        }
        return meant.get(0);
    }

    private static Stream<MissionSummary> named(String word, List<MissionSummary> waiting) {
        Predicate<String> fits = id -> id.regionMatches(true, 0, word, 0, word.length());
        List<MissionSummary> ofEpic = waiting.stream()
                .filter(m -> m.epic() != null && fits.test(m.epic().epicId()))
                .toList();
        List<MissionSummary> byId =
                waiting.stream().filter(m -> fits.test(m.id())).toList();
        long meanings = byId.size()
                + ofEpic.stream()
                        .map(m -> Objects.requireNonNull(m.epic()).epicId())
                        .distinct()
                        .count();
        if (meanings != 1) {
            throw new RefusalException("`" + DisplayText.line(word, 40) + "` names "
                    + (meanings == 0 ? "no mission or epic that waits for approval" : "more than one mission or epic")
                    + ". Type the command again with the whole id.");
        }
        return Stream.concat(ofEpic.stream(), byId.stream());
    }

    public void grantInAdvance(String session) {
        Disk.write(grantFile(session), Json.compact(new Grant(Times.now(), Map.of(), true)));
    }

    public void revoke(String session) {
        if (project.isRepository()) {
            Disk.delete(grantFile(session));
        }
    }

    /**
     * Whether this call of approve is one that the person typed, which uses it up. Either way, the call is tied to the
     * terms as they stand, so that they cannot change between this moment and the seal.
     */
    public boolean redeem(String session, Mission mission) {
        String fingerprint = missions.proposedTerms(mission).fingerprint();
        return Lock.holding(folder().resolve("lock"), () -> {
            Disk.writeDerived(seenFile(mission.id()), Json.compact(new Seen(Times.now(), fingerprint)));
            Grant grant = MissionFolder.readable(grantFile(session), Grant.class)
                    .filter(found -> isRecent(found.at(), GRANT_LASTS))
                    .orElse(null);
            if (grant == null) {
                return false;
            }
            if (grant.inAdvance() && mission.createdAt().isAfter(grant.at())) {
                revoke(session);
                return true;
            }
            var left = new HashMap<>(grant.terms());
            if (!left.remove(mission.id(), fingerprint)) {
                return false;
            }
            if (left.isEmpty()) {
                revoke(session);
            } else {
                Disk.write(grantFile(session), Json.compact(new Grant(grant.at(), left, false)));
            }
            return true;
        });
    }

    /** The fingerprint that {@link #redeem} tied the current call to; none with the hooks off. */
    public Optional<String> takeSeen(String missionId) {
        Optional<Seen> seen = MissionFolder.readable(seenFile(missionId), Seen.class);
        Disk.delete(seenFile(missionId));
        return seen.filter(found -> isRecent(found.at(), SEEN_LASTS)).map(Seen::fingerprint);
    }

    private static boolean isRecent(Instant at, Duration lasts) {
        return at.plus(lasts).isAfter(Instant.now());
    }

    private Path folder() {
        return project.gitFolder().resolve("sheldon/approvals");
    }

    private Path grantFile(String session) {
        return folder().resolve("typed-" + Hashes.sha256(session).substring(0, 16) + ".json");
    }

    private Path seenFile(String missionId) {
        return folder().resolve("seen-" + missionId + ".json");
    }
}
