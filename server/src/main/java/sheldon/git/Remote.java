package sheldon.git;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import sheldon.io.DisplayText;
import sheldon.io.Environment;
import sheldon.io.EnvironmentException;
import sheldon.io.Exec;
import sheldon.io.Lock;
import sheldon.io.RefusalException;
import sheldon.io.SheldonException;
import sheldon.io.TextFiles;

/** One of the repository's remotes. Nothing here asks for a password, moves a local branch or forces a push. */
public final class Remote {
    private static final Pattern SSH = Pattern.compile("(\\S*/)?ssh( .*)?");
    private static final Pattern CREDENTIALS = Pattern.compile("(?<=://)[^/@\\s]+@");
    private static final Pattern NOT_LOGGED_IN =
            Pattern.compile("(?i)terminal prompts disabled|could not read (username|password)|authentication failed"
                    + "|permission denied \\(|host key verification|returned error: 40[13]");
    private static final Pattern OFFLINE = Pattern.compile(
            "(?i)could not resolve|failed to connect|couldn't connect|connection (refused|reset|timed out)|unreachable");

    private final Git git;
    private final Path lock;
    private final String name;

    public Remote(Project project, String name) {
        this(project, project.git(), name);
    }

    /** The user's pre-push hook runs in the folder of this git. */
    public Remote(Project project, Git git, String name) {
        this.git = git;
        this.lock = project.commonGitFolder().resolve("sheldon/fetch.lock");
        this.name = name;
    }

    /** The server cannot take push options. Nothing was pushed. */
    public static final class NoPushOptionsException extends RefusalException {
        NoPushOptionsException(String remote) {
            super(remote + " does not accept push options. Check push.pushOption in git's config.");
        }
    }

    /** The ref that holds what was last fetched of a remote's branch. */
    public static String ref(String remote, String branch) {
        return "refs/remotes/" + remote + "/" + branch;
    }

    public String name() {
        return name;
    }

    /** The address as it is configured, then as {@code insteadOf} rewrites it. Refuses a remote that does not exist. */
    public List<String> addresses() {
        Exec.Result rewritten = git.attempt("remote", "get-url", name);
        if (!rewritten.ok()) {
            throw new RefusalException("This repository has no remote `" + name + "`. Add it with `git remote add "
                    + name + " <address>`, or correct remote and push_remote in .sheldon/config.yaml.");
        }
        return Stream.concat(
                        setting("remote." + name + ".url").stream(),
                        Stream.of(rewritten.out().strip()))
                .distinct()
                .toList();
    }

    /** The branch as it was last fetched, named as in {@code origin/main}. */
    public Optional<Branches.Tip> lastFetched(String branch) {
        String ref = ref(name, branch);
        return git.run("for-each-ref", "--format=%(refname) %(objectname) %(tree)", ref)
                .lines()
                .map(line -> line.split(" ", -1))
                .filter(fields -> fields[0].equals(ref))
                .map(fields -> new Branches.Tip(name + "/" + branch, fields[1], fields[2]))
                .findFirst();
    }

    /** Fetches one branch and nothing else. Empty if the remote does not have it. */
    public Optional<Branches.Tip> fetch(String branch) {
        addresses();
        // Two fetches at once fail on each other's ref locks.
        Exec.Result result = Lock.holding(
                lock,
                () -> unattended()
                        .with("LC_ALL", "C")
                        .attempt(
                                "fetch",
                                "--quiet",
                                "--no-tags",
                                "--no-prune",
                                "--no-write-fetch-head",
                                "--no-recurse-submodules",
                                "--no-auto-gc",
                                "--refmap=",
                                name,
                                "+" + Branches.ref(branch) + ":" + ref(name, branch)));
        if (result.ok()) {
            return lastFetched(branch);
        }
        if (result.err().contains("couldn't find remote ref")) {
            return Optional.empty();
        }
        throw failure("fetch " + branch + " from", result);
    }

    /** Pushes one commit as a fast-forward of a branch, and returns what the server printed. */
    public String push(String commit, String branch, List<String> options) {
        var command = new ArrayList<>(List.of("push", "--porcelain", "--no-follow-tags", "--recurse-submodules=check"));
        options.forEach(option -> command.add("--push-option=" + option));
        command.addAll(List.of(name, commit + ":" + Branches.ref(branch)));
        // Only the messages are made English, since the pre-push hook is the user's program.
        Exec.Result result = unattended().with("LANGUAGE", "en").attempt(command.toArray(String[]::new));
        if (result.err().contains("does not support push options")) {
            throw new NoPushOptionsException(name);
        }
        if (!result.ok()) {
            throw failure("push " + branch + " to", result);
        }
        return result.err();
    }

    /** Credential helpers and ssh agents still answer. Whatever would ask a person fails at once. */
    private Git unattended() {
        Git quiet = git.with("GIT_ASKPASS", "")
                .with("GCM_INTERACTIVE", "never")
                .with("SSH_ASKPASS_REQUIRE", "force")
                .with("SSH_ASKPASS", "false");
        Environment environment = git.environment();
        return environment
                .get("GIT_SSH_COMMAND")
                .or(() -> setting("core.sshCommand"))
                .or(() -> environment.get("GIT_SSH").isPresent() ? Optional.empty() : Optional.of("ssh"))
                .filter(SSH.asMatchPredicate())
                .map(ssh -> quiet.with("GIT_SSH_COMMAND", ssh + " -o BatchMode=yes"))
                .orElse(quiet);
    }

    private Optional<String> setting(String key) {
        return git.attempt("config", "--get-all", key).out().lines().reduce((first, last) -> last);
    }

    private SheldonException failure(String action, Exec.Result result) {
        String output = DisplayText.visible(
                CREDENTIALS.matcher(TextFiles.normalize(git.why(result))).replaceAll(""));
        String message = "git could not " + action + " " + name + ": " + output + "\n";
        if (NOT_LOGGED_IN.matcher(output).find()) {
            return new EnvironmentException(message + "Git is not logged in there, or may not write there, and Sheldon"
                    + " never waits for a password. Set up a credential helper or an ssh agent, or set push_remote"
                    + " to a fork. Then try again.");
        }
        if (OFFLINE.matcher(output).find()) {
            return new EnvironmentException(
                    message + "The remote cannot be reached. Check the network, then try again.");
        }
        return result.out().contains("rejected]")
                ? new RefusalException(message + "The remote refused the push. Fix what it names, then try again.")
                : new EnvironmentException(message + "Fix that, then try again.");
    }
}
