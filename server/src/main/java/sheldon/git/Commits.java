package sheldon.git;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.Repository;
import sheldon.io.EnvironmentException;
import sheldon.io.Exec;
import sheldon.io.RefusalException;

/** Reads commits and makes new ones off to the side, with no work tree involved. */
public final class Commits {
    private static final String DRAFTER = "sheldon@localhost";

    private final Git git;

    public Commits(Git git) {
        this.git = git;
    }

    /**
     * A merge's tree. Files with conflicts have markers in it.
     *
     * @param stages the versions of those files, as the index would hold them
     */
    public record Merged(String tree, boolean clean, List<String> stages) {
        public List<String> conflicts() {
            return stages.stream()
                    .map(stage -> stage.substring(stage.indexOf('\t') + 1))
                    .distinct()
                    .toList();
        }
    }

    /** The fewest of these commits that lead to all of them that no ref holds. Sheldon's own drafts do not count. */
    List<String> unheld(Collection<String> commits) {
        var wanted = Set.copyOf(commits);
        List<Commit> loose =
                fromInput(wanted, "--not", "--branches", "--remotes", "--tags", "--glob=" + Branches.SAVED + "*")
                        .stream()
                        .filter(commit -> !commit.email().equals(DRAFTER))
                        .toList();
        Set<String> parents =
                loose.stream().flatMap(commit -> commit.parents().stream()).collect(Collectors.toSet());
        return loose.stream()
                .map(Commit::hash)
                .filter(hash -> wanted.contains(hash) && !parents.contains(hash))
                .toList();
    }

    /** Those of these commits that git still has. */
    List<Commit> each(Collection<String> commits) {
        return fromInput(commits, "--no-walk");
    }

    /** The commits that any of the tips has and the base lacks. */
    List<Commit> behind(Collection<String> tips, String base) {
        return fromInput(tips, "^" + base);
    }

    private List<Commit> fromInput(Collection<String> commits, String... selection) {
        return commits.isEmpty()
                ? List.of()
                : log(
                        String.join("\n", commits) + "\n",
                        Stream.concat(Stream.of("--ignore-missing", "--stdin"), Stream.of(selection))
                                .toList());
    }

    public String tree(String revision) {
        return KnownCommits.tree(revision).orElseGet(() -> git.run("rev-parse", "--verify", revision + "^{tree}"));
    }

    /** The paths that a commit tracks. */
    public Set<String> paths(String revision) {
        return Set.copyOf(git.fields("ls-tree", "-r", "-z", "--name-only", "--full-tree", revision));
    }

    /** A commit's tree with these paths as another commit has them. */
    public String treeWithout(String commit, Collection<String> paths, String original) {
        return ScratchIndex.withPathsOf(git, commit, paths, original);
    }

    public Optional<String> resolve(String revision) {
        Optional<String> known = revision.startsWith(Branches.ref("")) && Repository.isValidRefName(revision)
                ? RefFiles.commit(git, revision)
                : Optional.empty();
        if (known.isPresent()) {
            return known;
        }
        Exec.Result result = git.attempt("rev-parse", "-q", "--verify", "--end-of-options", revision + "^{commit}");
        return result.ok() ? Optional.of(result.out().strip()) : Optional.empty();
    }

    public Commit read(String revision) {
        return log("-1", revision).get(0);
    }

    /** The commits that the tip has and the base lacks, parents first. */
    public List<Commit> between(String base, String tip) {
        return log(tip, "^" + base);
    }

    /** The latest commits that were made on a branch itself since the older commit, parents first. */
    public List<Commit> madeOn(String tip, String older, int most) {
        return log("--first-parent", "-n", String.valueOf(most), tip, "^" + older);
    }

    /** The commits since the base on a mission's branch, if that still exists, and under its saved refs. */
    public List<Commit> ofMission(String missionId, String branch, String base) {
        return log("--ignore-missing", Branches.ref(branch), "--glob=" + Branches.SAVED + missionId + "/*", "^" + base);
    }

    /** The commits of a revision or a range whose message has a line that starts with this key, parents first. */
    public List<Commit> withTrailer(String key, String revisions) {
        return log("--grep=^" + key + ": ", "--basic-regexp", "--end-of-options", revisions);
    }

    /** The hashes of the commits of a revision or a range. */
    public List<String> hashes(String revisions) {
        return git.run("rev-list", "--end-of-options", revisions, "--").lines().toList();
    }

    /** One of these commits, or of their ancestors, that neither the head nor any ref leads to. */
    public Optional<String> unreachable(List<String> commits, String head) {
        String input = commits.stream().map(commit -> commit + "\n").collect(Collectors.joining());
        return Optional.of(git.feed(
                        input, "rev-list", "-1", "--ignore-missing", "--stdin", "--not", head, "--glob=refs/*"))
                .filter(found -> !found.isEmpty());
    }

    /** The commits that the tips have and no branch has, apart from branches that fit these patterns: each one's hash, then its parents'. Parents come first. */
    public List<List<String>> notOnBranches(Collection<String> tips, List<String> ignored) {
        var command =
                new ArrayList<>(List.of("rev-list", "--parents", "--topo-order", "--reverse", "--stdin", "--not"));
        ignored.forEach(pattern -> command.add("--exclude=" + pattern));
        command.add("--branches");
        return git.feed(String.join("\n", tips) + "\n", command.toArray(String[]::new))
                .lines()
                .map(line -> List.of(line.split(" ", -1)))
                .toList();
    }

    private List<Commit> log(String... selection) {
        return log("", List.of(selection));
    }

    private List<Commit> log(String input, List<String> selection) {
        var command = new ArrayList<>(List.of(
                "log",
                "-z",
                "--topo-order",
                "--reverse",
                "--encoding=UTF-8",
                "--no-show-signature",
                "--no-notes",
                Commit.FORMAT));
        command.addAll(selection);
        command.add("--");
        List<Commit> commits = Git.split(git.feed(input, command.toArray(String[]::new))).stream()
                .map(Commit::parse)
                .toList();
        commits.forEach(commit -> KnownCommits.note(commit.hash(), commit.tree(), commit.parents()));
        return commits;
    }

    public Optional<String> mergeBase(String one, String other) {
        Exec.Result result = git.attempt("merge-base", one, other);
        return result.ok() ? Optional.of(result.out().strip()) : Optional.empty();
    }

    public boolean contains(String descendant, String commit) {
        return descendant.equals(commit)
                || KnownCommits.hasParent(descendant, commit)
                || git.attempt("merge-base", "--is-ancestor", commit, descendant)
                        .ok();
    }

    public Merged merge(String base, String tip) {
        Exec.Result result = git.attempt("merge-tree", "--write-tree", "--no-messages", "-z", base, tip);
        List<String> fields = Git.split(result.out());
        if (result.exit() < 0 || result.exit() > 1 || fields.isEmpty()) {
            throw new EnvironmentException("git could not build the merge: " + git.why(result)
                    + (result.output().contains("usage: git merge-tree")
                                    || result.output().contains("--write-tree")
                            ? "\nSheldon needs git 2.38 or newer."
                            : "\nFix that, then merge again."));
        }
        return new Merged(fields.get(0), result.ok(), fields.subList(1, fields.size()));
    }

    /** Applies the change between two trees or commits to a third, as a cherry-pick does. Git 2.38 finds a merge's base only in history. */
    Merged apply(String from, String to, String onto) {
        List<String> start = List.of(draft(tree(from), List.of(), "From\n"));
        return merge(draft(tree(onto), start, "Onto\n"), draft(tree(to), start, "To\n"));
    }

    /** A commit that is not meant to land, like a stash: no signer or missing identity can stand in its way. */
    public String draft(String tree, List<String> parents, String message) {
        Git anonymous = git.with("GIT_AUTHOR_NAME", "Sheldon")
                .with("GIT_AUTHOR_EMAIL", DRAFTER)
                .with("GIT_COMMITTER_NAME", "Sheldon")
                .with("GIT_COMMITTER_EMAIL", DRAFTER);
        return commitTree(anonymous, tree, parents, message, false);
    }

    /** A commit like another, with the same author and message, signed if the user signs. */
    public String rewrite(Commit commit, String tree, List<String> parents) {
        Git author = git.with("GIT_AUTHOR_NAME", commit.author())
                .with("GIT_AUTHOR_EMAIL", commit.email())
                .with("GIT_AUTHOR_DATE", commit.date());
        return commitTree(
                author,
                tree,
                parents,
                commit.message(),
                CommitSettings.read(git).signs());
    }

    /** A commit by the user, signed if they sign. No hook runs. */
    public String commit(String tree, List<String> parents, String message) {
        return commit(tree, parents, message, CommitSettings.read(git).signs());
    }

    String commit(String tree, List<String> parents, String message, boolean signed) {
        return commitTree(git, tree, parents, message, signed);
    }

    private static String commitTree(Git git, String tree, List<String> parents, String message, boolean signed) {
        var command = new ArrayList<>(
                List.of("-c", "i18n.commitEncoding=UTF-8", "commit-tree", signed ? "-S" : "--no-gpg-sign", tree));
        parents.forEach(parent -> command.addAll(List.of("-p", parent)));
        Exec.Result result = git.attemptWith(message, command.toArray(String[]::new));
        if (!result.ok()) {
            throw new RefusalException("git could not " + (signed ? "make and sign" : "make") + " the commit: "
                    + git.why(result) + "\nFix that, then try again.");
        }
        String commit = result.out().strip();
        KnownCommits.note(commit, tree, parents);
        return commit;
    }
}
