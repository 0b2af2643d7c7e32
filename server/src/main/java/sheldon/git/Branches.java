package sheldon.git;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.Repository;
import sheldon.io.Exec;
import sheldon.io.TextFiles;

/** The repository's local branches, and the refs under which Sheldon keeps what would otherwise be lost. */
public final class Branches {
    public static final String SAVED = "refs/sheldon/saved/";
    private static final String HEADS = "refs/heads/";

    private final Git git;

    public Branches(Git git) {
        this.git = git;
    }

    /** A branch and where it points. */
    public record Tip(String branch, String commit, String tree) {}

    private static Tip seen(String branch, String commit, String tree) {
        KnownCommits.note(commit, tree);
        return new Tip(branch, commit, tree);
    }

    public static boolean isValidName(String name) {
        return !name.startsWith("-")
                && !name.equals("HEAD")
                && !name.contains(".lock/")
                && Repository.isValidRefName(HEADS + name);
    }

    /** A branch's full name, which no tag or file can be mistaken for. */
    public static String ref(String branch) {
        return HEADS + branch;
    }

    public Optional<Tip> tip(String branch) {
        return Optional.ofNullable(tips(branch).get(branch));
    }

    /** Those of the branches that exist, read in one go. */
    public Map<String, Tip> tips(String... branches) {
        var known = new HashMap<String, Tip>();
        for (String branch : branches) {
            RefFiles.commit(git, ref(branch))
                    .ifPresent(commit -> KnownCommits.tree(commit)
                            .ifPresent(tree -> known.put(branch, new Tip(branch, commit, tree))));
        }
        return known.keySet().containsAll(List.of(branches)) ? known : ask(branches);
    }

    private Map<String, Tip> ask(String... branches) {
        var command = new ArrayList<>(List.of("for-each-ref", "--format=%(refname:lstrip=2) %(objectname) %(tree)"));
        Stream.of(branches).map(Branches::ref).forEach(command::add);
        return git.run(command.toArray(String[]::new))
                .lines()
                .map(line -> line.split(" ", -1))
                .collect(Collectors.toMap(fields -> fields[0], fields -> seen(fields[0], fields[1], fields[2])));
    }

    /** The names of the branches that end in this text. */
    public List<String> endingIn(String text) {
        return new Refs(git)
                .under(HEADS).stream()
                        .map(ref -> ref.name().substring(HEADS.length()))
                        .filter(name -> name.endsWith(text))
                        .toList();
    }

    /** The remote's branch that this one follows, or else its namesake on origin, as last fetched. */
    public Optional<String> upstream(String branch) {
        // Most of the cost of the question is git's start, which a repository with no remote is spared.
        if (!TextFiles.readIfPresent(Project.commonGitFolder(git.folder()).resolve("config"))
                .orElse("")
                .contains("[remote ")) {
            return Optional.empty();
        }
        return Stream.of(branch + "@{upstream}", Remote.ref("origin", branch))
                .map(name -> git.attempt("rev-parse", "--verify", "-q", "--symbolic-full-name", name))
                .filter(Exec.Result::ok)
                .map(found -> found.out().strip())
                .findFirst();
    }

    /** The remote's default branch, else main, else master. It is made from the remote's copy if only that exists. */
    public Optional<Tip> usualBase() {
        var local = new HashMap<String, Tip>();
        Tip remote = null;
        String format = "--format=%(refname) %(objectname) %(tree) %(symref)";
        for (String line : git.run("for-each-ref", format, "refs/remotes/*/HEAD", ref("main"), ref("master"))
                .lines()
                .toList()) {
            String[] fields = line.split(" ", -1);
            if (fields[0].startsWith(HEADS)) {
                String name = fields[0].substring(HEADS.length());
                local.put(name, seen(name, fields[1], fields[2]));
            } else if (!fields[3].isEmpty() && (remote == null || fields[0].equals("refs/remotes/origin/HEAD"))) {
                remote = seen(fields[3].replaceFirst("^refs/remotes/[^/]+/", ""), fields[1], fields[2]);
            }
        }
        if (remote == null) {
            return Optional.ofNullable(local.getOrDefault("main", local.get("master")));
        }
        Optional<Tip> own =
                local.containsKey(remote.branch()) ? Optional.of(local.get(remote.branch())) : tip(remote.branch());
        if (own.isEmpty()) {
            create(remote.branch(), remote.commit());
        }
        return Optional.of(own.orElse(remote));
    }

    /** The branch of this work tree; empty on a detached HEAD. */
    public Optional<String> current() {
        Optional<String> named = RefFiles.branch(git);
        if (named.isPresent()) {
            return named;
        }
        Exec.Result head = git.attempt("symbolic-ref", "-q", "HEAD");
        return head.ok() ? Optional.of(head.out().strip().substring(HEADS.length())) : Optional.empty();
    }

    public void create(String branch, String commit) {
        new Guard(git).run(AtRisk.NOTHING, "", "update-ref", "-m", "sheldon: create", ref(branch), commit, "");
    }

    /** Moves a branch only if it is still where it was seen. */
    public void move(String branch, String from, String to, String why) {
        new Guard(git)
                .run(AtRisk.ofMove(git, from, to), "", "update-ref", "-m", "sheldon: " + why, ref(branch), to, from);
    }

    public void delete(Tip tip) {
        new Guard(git).run(new AtRisk.OldTip(tip.commit()), "", "update-ref", "-d", ref(tip.branch()), tip.commit());
    }

    /** Keeps a commit that a handoff acknowledges reachable until {@code sheldon gc}, whatever happens to its branch. */
    public void keepHandedOff(String commit) {
        new Guard(git).keep("handoff", commit);
    }

    /** The same for a commit that is pushed: the remote may lose it. */
    public void keepPushed(String commit) {
        new Guard(git).keep("pushed", commit);
    }
}
