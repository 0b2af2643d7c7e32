package sheldon.git;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Builds a branch's work again on a base, without some of its commits. It works off to the side, so it cannot stop half
 * way. Unlike {@code git rebase}, it keeps what was added in a merge commit.
 */
public final class Rebase {
    private final Git git;
    private final Commits commits;

    /**
     * The new tip. Files with a conflict are there as the base has them, so that nothing of a dropped commit gets into the
     * history; {@link WorkingCopy#showConflicts} puts them before someone who can resolve them.
     */
    public record Result(String tip, Commits.@Nullable Merged conflicted) {}

    public Rebase(Git git) {
        this.git = git;
        this.commits = new Commits(git);
    }

    /** Commit by commit where that has no conflict, and otherwise as one commit. The lists have parents first. */
    public Result onto(String base, List<Commit> all, List<Commit> dropped) {
        List<Commit> kept =
                all.stream().filter(commit -> !dropped.contains(commit)).toList();
        return oneByOne(base, kept).map(tip -> new Result(tip, null)).orElseGet(() -> asOne(base, all, kept));
    }

    private Optional<String> oneByOne(String base, List<Commit> kept) {
        String tip = base;
        for (Commit commit : kept) {
            Optional<String> before = before(commit);
            if (before.isEmpty()) {
                return Optional.empty();
            }
            Commits.Merged applied = commits.apply(before.get(), commit.hash(), tip);
            if (!applied.clean()) {
                return Optional.empty();
            }
            tip = applied.tree().equals(commits.tree(tip))
                    ? tip
                    : commits.rewrite(commit, applied.tree(), List.of(tip));
        }
        return Optional.of(tip);
    }

    /** What a commit's author started from. Empty for a merge whose resolution may hold lines of its second parent. */
    private Optional<String> before(Commit commit) {
        List<String> parents = commit.parents();
        if (parents.size() != 2) {
            return parents.size() == 1 ? Optional.of(parents.get(0)) : Optional.empty();
        }
        Commits.Merged automatic = commits.merge(parents.get(0), parents.get(1));
        return new Diffs(git)
                        .changes(parents.get(0), commit.hash()).stream()
                                .map(Change::path)
                                .anyMatch(automatic.conflicts()::contains)
                ? Optional.empty()
                : Optional.of(ScratchIndex.withPathsOf(git, automatic.tree(), automatic.conflicts(), parents.get(0)));
    }

    /** Merges the tip with a base that seems to have taken in the dropped commits and undone them. */
    private Result asOne(String base, List<Commit> all, List<Commit> kept) {
        var holdWork = new HashSet<String>();
        var parents = new LinkedHashSet<String>();
        for (Commit commit : all) {
            if (kept.contains(commit) || commit.parents().stream().anyMatch(holdWork::contains)) {
                holdWork.add(commit.hash());
            } else {
                commit.parents().forEach(parents::remove);
                parents.add(commit.hash());
            }
        }
        parents.add(base);
        String undone = commits.draft(commits.tree(base), List.copyOf(parents), "The base as it is now\n");
        Commits.Merged merged = commits.merge(undone, all.get(all.size() - 1).hash());
        String tree = ScratchIndex.withPathsOf(git, merged.tree(), merged.conflicts(), base);
        Commit first = kept.get(0);
        String messages =
                kept.stream().map(commit -> commit.message().strip() + "\n").collect(Collectors.joining("\n"));
        var whole =
                new Commit(first.hash(), tree, List.of(base), first.author(), first.email(), first.date(), messages);
        return new Result(
                tree.equals(commits.tree(base)) ? base : commits.rewrite(whole, tree, whole.parents()),
                merged.clean() ? null : merged);
    }
}
