package sheldon.mission.evidence;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sheldon.contract.Assertion;
import sheldon.git.Change;
import sheldon.git.Diffs;
import sheldon.git.Project;
import sheldon.io.DebugLog;
import sheldon.io.Disk;
import sheldon.io.SheldonException;
import sheldon.mission.state.Mission;
import sheldon.mission.state.Phase;
import sheldon.mission.store.EncodedJson;
import sheldon.mission.store.MissionFolder;
import sheldon.mission.store.MissionStore;
import sheldon.proof.ProvenCommit;
import sheldon.proof.RetiredChecks;
import sheldon.proof.probe.Promise;

/**
 * The checks of the missions that were approved in this clone. They are kept in the git folder and never read from
 * the history, where a pull could bring commands that nobody here approved.
 */
final class PromiseStore {
    private static final int MOST_RECENT = 200;
    private static final int MOST_IMPORTED = 20;

    private final Project project;
    private final MissionStore store;

    PromiseStore(Project project) {
        this.project = project;
        this.store = new MissionStore(project);
    }

    /** It counts once its mission is done. */
    void put(Promise promise) {
        if (!Files.isDirectory(folder())) {
            newest(project.missions())
                    .flatMap(id -> done(id).stream())
                    .limit(MOST_IMPORTED)
                    .forEach(this::importFromProof);
        }
        write(promise);
    }

    /** The paths that a mission changed, as of its last green run. */
    List<String> filesOf(Mission mission) {
        return EncodedJson.readIfSound(folder().resolve(mission.id()), Promise.class)
                .map(Promise::files)
                .orElse(List.of());
    }

    /** Those that landed since this mission began, then those that changed one of these files; the newest first, and none that is retired. */
    List<Promise> bearingOn(Mission mission, Collection<String> files) {
        var since = new ArrayList<Promise>();
        var sameFiles = new ArrayList<Promise>();
        newest(folder())
                .filter(id -> !id.equals(mission.id()))
                .flatMap(id -> EncodedJson.readIfSound(folder().resolve(id), Promise.class).stream())
                .forEach(promise -> {
                    boolean sharesFiles = !Collections.disjoint(promise.files(), files);
                    if (sharesFiles || mayHaveEndedAfter(promise.mission(), mission.createdAt())) {
                        done(promise.mission()).ifPresent(earlier -> {
                            if (earlier.endedAt().orElseThrow().isAfter(mission.createdAt())) {
                                since.add(promise);
                            } else if (sharesFiles) {
                                sameFiles.add(promise);
                            }
                        });
                    }
                });
        List<Promise> all = Stream.concat(since.stream(), sameFiles.stream()).toList();
        if (all.isEmpty()) {
            return all;
        }
        RetiredChecks retired =
                RetiredChecks.read(project, all.stream().map(Promise::mission).collect(Collectors.toSet()));
        return all.stream()
                .map(promise -> new Promise(
                        promise.mission(),
                        promise.goal(),
                        promise.checks().stream()
                                .filter(check -> !retired.covers(promise.mission(), check.id()))
                                .toList(),
                        promise.services(),
                        promise.files()))
                .toList();
    }

    /** A mission that an earlier release landed has only its proof. */
    private void importFromProof(Mission mission) {
        try {
            mission.mergeCommit()
                    .flatMap(commit -> ProvenCommit.at(project.git(), commit))
                    .filter(landed -> landed.proof().mission().equals(mission.id()))
                    .ifPresent(landed -> write(new Promise(
                            mission.id(),
                            mission.goal(),
                            landed.proof().checks().stream()
                                    .filter(Assertion.Check::canBlock)
                                    .toList(),
                            landed.proof().workspace().services(),
                            new Diffs(project.git())
                                    .changes(landed.commit() + "^", landed.commit()).stream()
                                            .map(Change::path)
                                            .toList())));
        } catch (SheldonException e) {
            DebugLog.write(() -> "no promise from " + mission.id() + ": " + e.getMessage());
        }
    }

    /** Spares the reading of old states. A file system's times can be two seconds off. */
    private boolean mayHaveEndedAfter(String id, Instant time) {
        return new MissionFolder(project, id).state().toFile().lastModified()
                > time.minusSeconds(2).toEpochMilli();
    }

    private Optional<Mission> done(String id) {
        try {
            return Optional.of(store.load(id)).filter(mission -> mission.phase() == Phase.DONE);
        } catch (SheldonException e) {
            // A mission whose record is gone or damaged promises nothing that could be known.
            return Optional.empty();
        }
    }

    private void write(Promise promise) {
        EncodedJson.write(
                folder().resolve(promise.mission()),
                promise,
                promise.checks().stream().anyMatch(Assertion.Check::hidden));
    }

    private static Stream<String> newest(Path folder) {
        return Disk.list(folder).stream()
                .map(entry -> entry.getFileName().toString())
                .filter(MissionStore::isId)
                .sorted(Comparator.reverseOrder())
                .limit(MOST_RECENT);
    }

    private Path folder() {
        return project.gitFolder().resolve("sheldon/promises");
    }
}
