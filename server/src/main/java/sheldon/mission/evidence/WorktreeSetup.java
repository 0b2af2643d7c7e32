package sheldon.mission.evidence;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheldon.git.Change;
import sheldon.git.Commits;
import sheldon.git.Diffs;
import sheldon.git.Project;
import sheldon.git.WorkingCopy;
import sheldon.io.Disk;
import sheldon.io.Json;
import sheldon.mission.store.MissionFolder;
import sheldon.proof.environment.SetupInputs;

/**
 * What a worktree was last prepared with. The record lies in the worktree's git folder, so a worktree that is made again
 * has none.
 */
final class WorktreeSetup {
    private final WorkingCopy tree;
    private final @Nullable String command;
    private final SetupInputs inputs;
    private final Path file;

    /** The setup is null while it runs, after it has failed, and after it has run on files that are in no commit. */
    record Prepared(List<String> included, @Nullable LastSetup setup) {}

    record LastSetup(String command, String commit, int port) {}

    WorktreeSetup(WorkingCopy tree, @Nullable String command) {
        this.tree = tree;
        this.command = command;
        this.inputs = new SetupInputs(Objects.requireNonNullElse(command, ""), tree.git());
        this.file = Project.gitFolder(tree.root()).resolve("sheldon-prepared.json");
    }

    /** The patterns of the ignored files that it was given. */
    List<String> included() {
        return read().included();
    }

    void noteIncluded(List<String> patterns) {
        Prepared now = read();
        write(new Prepared(
                Stream.concat(now.included().stream(), patterns.stream())
                        .distinct()
                        .toList(),
                now.setup()));
    }

    /** A setup may have written the port into a file. */
    boolean isStale(String commit, int port) {
        LastSetup last = read().setup();
        if (last == null || !last.command().equals(command) || last.port() != port) {
            return true;
        }
        return !last.commit().equals(commit)
                && (new Commits(tree.git()).resolve(last.commit()).isEmpty()
                        || reads(new Diffs(tree.git())
                                .changes(last.commit(), commit).stream()
                                        .map(Change::path)
                                        .toList()));
    }

    boolean isRecorded() {
        return read().setup() != null;
    }

    boolean reads(Collection<String> paths) {
        return inputs.includeAny(paths);
    }

    void note(@Nullable LastSetup setup) {
        write(new Prepared(included(), setup));
    }

    private Prepared read() {
        return MissionFolder.readable(file, Prepared.class).orElse(new Prepared(List.of(), null));
    }

    private void write(Prepared prepared) {
        Disk.write(file, Json.compact(prepared));
    }
}
