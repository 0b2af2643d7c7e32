package sheldon.mission.store;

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
import sheldon.proof.TestInputs;

/**
 * The records that merges rest on, from approval to the mission's end. They lie in the git folder, where no edit or
 * clean-up of the work tree reaches them.
 */
public final class SealedStore {
    private final Path path;
    private final HiddenChecks hidden;

    /**
     * The approved texts.
     *
     * @param probes whether the approval said that probes would run, which an earlier release's did not
     */
    public record Seal(String contract, String config, boolean probes) {
        public Seal(String contract, String config) {
            this(contract, config, true);
        }
    }

    /** The latest verdict's findings, which go into the proof. */
    public record Findings(String text) {}

    /** Checks are running. Where they run on another commit than the branch's tip, the workspace is detached at it. */
    public record Run(@Nullable String detachedAt) {}

    /** One file of the sealed store. */
    public record Slot<T>(Path file, Class<T> type, HiddenChecks hidden) {
        /** For the steps that must go on without the record, should it be damaged. */
        public Optional<T> findIfSound() {
            return EncodedJson.readIfSound(file, type);
        }

        public Optional<T> find() {
            try {
                return EncodedJson.read(file, type);
            } catch (ParseException e) {
                throw new EnvironmentException(e.getMessage()
                        + ". Abort the mission, and create one with `from` to carry on with its commits.");
            }
        }

        public T get() {
            return find().orElseThrow(() -> new EnvironmentException(
                    file + " is missing. Abort the mission, and create one with `from` to carry on with its commits."));
        }

        public void put(T value) {
            EncodedJson.write(file, Objects.requireNonNull(value), hidden.exist());
        }

        public void clear() {
            Disk.delete(file);
        }
    }

    /**
     * A run, with a checksum: one that was edited, as by a search and replace that strayed into the git folder, counts as
     * no run. It does not stop a forger, who can work out the checksum too.
     */
    public record RunSlot(Path file, HiddenChecks hidden) {
        public record Stored(String checksum, Evidence evidence) {}

        public Optional<Evidence> find() {
            return EncodedJson.readIfSound(file, Stored.class)
                    .filter(stored -> checksum(stored.evidence()).equals(stored.checksum()))
                    .map(Stored::evidence);
        }

        public void put(Evidence evidence) {
            EncodedJson.write(file, new Stored(checksum(evidence), evidence), hidden.exist());
        }

        public void clear() {
            Disk.delete(file);
        }

        private static String checksum(Evidence evidence) {
            return Hashes.sha256(Json.compact(evidence));
        }
    }

    public SealedStore(Project project, String id) {
        this.path = root(project).resolve(id);
        this.hidden = new HiddenChecks(project, id);
    }

    /** Outside a repository this is a folder that does not exist. */
    static Path root(Project project) {
        return (project.isRepository() ? project.gitFolder() : project.root().resolve(".git")).resolve("sheldon/live");
    }

    /** It exists from the approval to the mission's end. */
    public Path folder() {
        return path;
    }

    Path state() {
        return path.resolve("state.json");
    }

    public Slot<Seal> seal() {
        return slot("seal", Seal.class);
    }

    public Slot<FileOwnership> ownership() {
        return slot("surroundings", FileOwnership.class);
    }

    /** For the steps that must go on without the record, should it be missing or damaged. */
    public Optional<FileOwnership> knownOwnership() {
        return ownership().findIfSound();
    }

    public Slot<Evidence> baseline() {
        return slot("baseline", Evidence.class);
    }

    public RunSlot evidence() {
        return new RunSlot(path.resolve("evidence.json"), hidden);
    }

    /** The latest run on a merge with a base that had moved. */
    public RunSlot mergeEvidence() {
        return new RunSlot(path.resolve("merge-evidence.json"), hidden);
    }

    public Slot<RunHistory> history() {
        return slot("history", RunHistory.class);
    }

    public Slot<TestInputs> testInputs() {
        return slot("test-inputs", TestInputs.class);
    }

    public Slot<Findings> findings() {
        return slot("findings", Findings.class);
    }

    /** What the probe that is running has changed in the workspace. */
    public Path probeRecord() {
        return path.resolve("probe.json");
    }

    public Slot<Run> run() {
        return slot("run", Run.class);
    }

    /** A run holds for one approval only: it names its contract, but not the config that added to that. */
    public void forgetRuns() {
        evidence().clear();
        mergeEvidence().clear();
    }

    /** The state goes first, so that a sealed store that is half removed counts as gone. */
    public void destroy() {
        Disk.delete(state());
        Disk.delete(path);
    }

    private <T> Slot<T> slot(String name, Class<T> type) {
        return new Slot<>(path.resolve(name + ".json"), type, hidden);
    }
}
