package sheldon.git;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A merge, rebase or the like that stands unfinished in a work tree. */
enum Operation {
    MERGE("merge", "MERGE_HEAD", "MERGE_HEAD"),
    REBASE("rebase", "REBASE_HEAD", "rebase-merge", "rebase-apply"),
    CHERRY_PICK("cherry-pick", "CHERRY_PICK_HEAD"),
    REVERT("revert", "REVERT_HEAD"),
    BISECT("bisect", "BISECT_HEAD", "BISECT_START");

    final String verb;
    private final String ref;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<String> files;

    /** The ref names the commit that is being applied. Without files, it is also the only sign of the operation. */
    Operation(String verb, String ref, String... files) {
        this.verb = verb;
        this.ref = ref;
        this.files = List.of(files);
    }

    static Optional<Operation> in(Git git) {
        return Stream.of(values())
                .filter(operation -> operation.isUnfinished(git))
                .findFirst();
    }

    private boolean isUnfinished(Git git) {
        Path folder = Project.gitFolder(git.folder());
        if (!files.isEmpty()) {
            return files.stream().anyMatch(file -> Files.exists(folder.resolve(file)));
        }
        return RefFiles.areUsed(git)
                ? Files.exists(folder.resolve(ref))
                : new Commits(git).resolve(ref).isPresent();
    }

    /** The paths that hold what the operation put there, and nothing else. */
    List<String> written(Git git, Status status) {
        var commits = new Commits(git);
        Optional<String> applied = commits.resolve(ref);
        if (applied.isEmpty()) {
            return List.of();
        }
        Commit commit = commits.read(applied.get());
        String parent =
                commit.parents().isEmpty() ? commit.hash() : commit.parents().get(0);
        Commits.Merged result = switch (this) {
            case MERGE -> commits.merge("HEAD", commit.hash());
            case REVERT -> commits.apply(commit.hash(), parent, status.head());
            default -> commits.apply(parent, commit.hash(), status.head());
        };
        Map<String, Change> changes = new Diffs(git)
                .changes(status.head(), result.tree()).stream()
                        .collect(Collectors.toMap(Change::path, change -> change));
        return status.changed().stream()
                .filter(entry -> {
                    Change change = changes.get(entry.path());
                    return change != null
                            && (entry.file() == '.' || entry.submodule())
                            && (entry.index() == 'D'
                                    ? change.kind() == Change.Kind.DELETED
                                    : change.blob().equals(entry.blob()));
                })
                .map(Status.Entry::path)
                .toList();
    }

    /** Forgets the operation. HEAD, the index and the files stay as they are. */
    void quit(Git git) {
        new Guard(git)
                .attempt(
                        AtRisk.NOTHING,
                        "",
                        this == BISECT ? new String[] {verb, "reset", "HEAD"} : new String[] {verb, "--quit"});
    }
}
