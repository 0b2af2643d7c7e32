package sheldon.git;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sheldon.io.Disk;
import sheldon.io.EnvironmentException;
import sheldon.io.Exec;
import sheldon.io.RefusalException;
import sheldon.io.TextFiles;

/** Reads commits and makes new ones off to the side, with no work tree involved. */
public final class Commits {
    private static final String DRAFTER = "sheldon@localhost";

    private final Git git;

    public Commits(Git git) {
        this.git = git;
    }

    /** A merge's tree, which is of no use if there are conflicts. */
    public record Merged(String tree, boolean clean, List<String> conflicts) {}

    /** Whether a commit is one of the user's or a Worker's that no branch or tag holds. */
    public boolean isLoose(String commit) {
        return log(commit, "--not", "--branches", "--remotes", "--tags").stream()
                .anyMatch(loose -> !loose.email().equals(DRAFTER));
    }

    public Optional<String> resolve(String revision) {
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

    /** The commits that the tips have and no branch has, apart from branches with this prefix: each one's hash, then its parents'. Parents come first. */
    public List<List<String>> notOnBranches(Collection<String> tips, String ignoredPrefix) {
        return git.feed(
                        String.join("\n", tips) + "\n",
                        "rev-list",
                        "--parents",
                        "--topo-order",
                        "--reverse",
                        "--stdin",
                        "--not",
                        "--exclude=" + ignoredPrefix + "*",
                        "--branches")
                .lines()
                .map(line -> List.of(line.split(" ", -1)))
                .toList();
    }

    private List<Commit> log(String... selection) {
        var command = new ArrayList<>(List.of(
                "log",
                "-z",
                "--topo-order",
                "--reverse",
                "--encoding=UTF-8",
                "--no-show-signature",
                "--no-notes",
                Commit.FORMAT));
        command.addAll(List.of(selection));
        command.add("--");
        return git.fields(command.toArray(String[]::new)).stream()
                .map(Commit::parse)
                .toList();
    }

    public Optional<String> mergeBase(String one, String other) {
        Exec.Result result = git.attempt("merge-base", one, other);
        return result.ok() ? Optional.of(result.out().strip()) : Optional.empty();
    }

    public boolean contains(String descendant, String commit) {
        return descendant.equals(commit)
                || git.attempt("merge-base", "--is-ancestor", commit, descendant)
                        .ok();
    }

    public Merged merge(String base, String tip) {
        Exec.Result result = git.attempt("merge-tree", "--write-tree", "--name-only", "--no-messages", "-z", base, tip);
        List<String> fields = Git.split(result.out());
        if (result.exit() < 0 || result.exit() > 1 || fields.isEmpty()) {
            throw new EnvironmentException("git could not build the merge: " + git.why(result)
                    + (result.output().contains("usage: git merge-tree")
                                    || result.output().contains("--write-tree")
                            ? "\nSheldon needs git 2.38 or newer."
                            : "\nMend that, then merge again."));
        }
        return new Merged(
                fields.get(0), result.ok(), fields.stream().skip(1).distinct().toList());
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
        return commitTree(author, tree, parents, commit.message(), signs(settings()));
    }

    /** A merge commit under the rules that {@code git merge} applies: the user's hooks, identity and signing. */
    public String commitMerge(
            String tree, List<String> parents, String message, Predicate<String> acceptsMessage, Path commonGitFolder) {
        Map<String, String> settings = settings();
        Predicate<String> mayHave = hook -> settings.containsKey("core.hookspath")
                || Files.exists(commonGitFolder.resolve("hooks").resolve(hook));
        if (mayHave.test("pre-merge-commit")) {
            hook("pre-merge-commit");
        }
        String accepted = message;
        if (mayHave.test("commit-msg")) {
            Path file = Project.gitFolder(git.folder()).resolve("SHELDON_MERGE_MSG");
            Disk.writeDerived(file, message);
            hook("commit-msg", "--", file.toString());
            accepted = TextFiles.read(file);
            if (!acceptsMessage.test(accepted)) {
                throw new RefusalException(
                        "The commit-msg hook altered the proof in the merge's message, so nothing was merged."
                                + " Make the hook leave merge messages whole, then merge again.");
            }
        }
        return commitTree(git, tree, parents, accepted, signs(settings));
    }

    private void hook(String name, String... arguments) {
        Exec.Result result =
                git.attempt(Stream.concat(Stream.of("hook", "run", "--ignore-missing", name), Stream.of(arguments))
                        .toArray(String[]::new));
        if (!result.ok()) {
            throw new RefusalException("The " + name + " hook stopped the merge: " + git.why(result)
                    + "\nSheldon does not go around a hook. Mend that, then merge again.");
        }
    }

    private Map<String, String> settings() {
        var settings = new HashMap<String, String>();
        Exec.Result found = git.attempt("config", "-z", "--get-regexp", "^(commit\\.gpgsign|core\\.hookspath)$");
        if (!found.ok() && found.exit() != 1) {
            throw new EnvironmentException(
                    "git could not read its settings: " + git.why(found) + "\nMend that, then try again.");
        }
        for (String entry : Git.split(found.out())) {
            String[] parts = entry.split("\n", 2);
            settings.put(parts[0], parts.length > 1 ? parts[1] : "true");
        }
        return settings;
    }

    private static boolean signs(Map<String, String> settings) {
        return !settings.getOrDefault("commit.gpgsign", "").matches("(?i)|false|no|off|0");
    }

    private static String commitTree(Git git, String tree, List<String> parents, String message, boolean signed) {
        var command = new ArrayList<>(
                List.of("-c", "i18n.commitEncoding=UTF-8", "commit-tree", signed ? "-S" : "--no-gpg-sign", tree));
        parents.forEach(parent -> command.addAll(List.of("-p", parent)));
        Exec.Result result = git.attemptWith(message, command.toArray(String[]::new));
        if (!result.ok()) {
            throw new RefusalException("git could not " + (signed ? "make and sign" : "make") + " the commit: "
                    + git.why(result) + "\nMend that, then try again.");
        }
        return result.out().strip();
    }
}
