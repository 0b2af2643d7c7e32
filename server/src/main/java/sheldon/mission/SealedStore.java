package sheldon.mission;

import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sheldon.git.Project;
import sheldon.io.Disk;
import sheldon.io.EnvironmentException;
import sheldon.io.Hashes;
import sheldon.io.Json;
import sheldon.io.ParseException;
import sheldon.proof.Evidence;
import sheldon.proof.FileOwnership;
import sheldon.proof.RunHistory;

/**
 * The records that merges rest on, from approval to the mission's end. They lie in the git folder, where no edit or
 * clean-up of the work tree reaches them.
 */
final class SealedStore {
    private final Path path;

    /** The approved texts. */
    record Seal(String contract, String config) {}

    /** The latest verdict's findings, which go into the proof. */
    record Findings(String text) {}

    /** Checks are running. Where they run on another commit than the branch's tip, the workspace is detached at it. */
    record Run(@Nullable String detachedAt) {}

    /** One file of the vault. */
    record Slot<T>(Path file, Class<T> type) {
        Optional<T> find() {
            try {
                return Json.read(file, type);
            } catch (ParseException e) {
                throw new EnvironmentException(e.getMessage()
                        + ". Abort the mission, and create one with `from` to carry on with its commits.");
            }
        }

        T get() {
            return find().orElseThrow(() -> new EnvironmentException(
                    file + " is missing. Abort the mission, and create one with `from` to carry on with its commits."));
        }

        void put(T value) {
            Disk.write(file, Json.compact(Objects.requireNonNull(value)));
        }

        void clear() {
            Disk.delete(file);
        }
    }

    /**
     * A run, with a checksum: one that was edited, as by a search and replace that strayed into the git folder, counts as
     * no run. It does not stop a forger, who can work out the checksum too.
     */
    record RunSlot(Path file) {
        record Stored(String checksum, Evidence evidence) {}

        Optional<Evidence> find() {
            return MissionFolder.readable(file, Stored.class)
                    .filter(stored -> checksum(stored.evidence()).equals(stored.checksum()))
                    .map(Stored::evidence);
        }

        void put(Evidence evidence) {
            Disk.write(file, Json.compact(new Stored(checksum(evidence), evidence)));
        }

        void clear() {
            Disk.delete(file);
        }

        private static String checksum(Evidence evidence) {
            return Hashes.sha256(Json.compact(evidence));
        }
    }

    SealedStore(Project project, String id) {
        this.path = root(project).resolve(id);
    }

    /** Outside a repository this is a folder that does not exist. */
    static Path root(Project project) {
        return (project.isRepository() ? project.gitFolder() : project.root().resolve(".git")).resolve("sheldon/live");
    }

    Path state() {
        return path.resolve("state.json");
    }

    Slot<Seal> seal() {
        return slot("seal", Seal.class);
    }

    Slot<FileOwnership> surroundings() {
        return slot("surroundings", FileOwnership.class);
    }

    /** For the steps that must go on without the record, should it be missing or damaged. */
    Optional<FileOwnership> knownSurroundings() {
        return MissionFolder.readable(surroundings().file(), FileOwnership.class);
    }

    Slot<Evidence> baseline() {
        return slot("baseline", Evidence.class);
    }

    RunSlot evidence() {
        return new RunSlot(path.resolve("evidence.json"));
    }

    /** The latest run on a merge with a base that had moved. */
    RunSlot mergeEvidence() {
        return new RunSlot(path.resolve("merge-evidence.json"));
    }

    Slot<RunHistory> history() {
        return slot("history", RunHistory.class);
    }

    Slot<Findings> findings() {
        return slot("findings", Findings.class);
    }

    Slot<Run> run() {
        return slot("run", Run.class);
    }

    /** A run holds for one approval only: it names its contract, but not the config that added to that. */
    void forgetRuns() {
        evidence().clear();
        mergeEvidence().clear();
    }

    /** The state goes first, so that a vault that is half removed counts as gone. */
    void destroy() {
        Disk.delete(state());
        Disk.delete(path);
    }

    private <T> Slot<T> slot(String name, Class<T> type) {
        return new Slot<>(path.resolve(name + ".json"), type);
    }
}
