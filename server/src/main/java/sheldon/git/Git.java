package sheldon.git;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sheldon.io.DebugLog;
import sheldon.io.DisplayText;
import sheldon.io.Environment;
import sheldon.io.EnvironmentException;
import sheldon.io.Exec;

/**
 * Runs the user's git in one folder. What the commands mean is in the classes around it. A command that can change a work
 * tree, an index or a branch is started only for the {@link Guard}.
 */
public final class Git {
    /** Variables that would point git at another repository or index than the folder's. */
    private static final List<String> REDIRECTS = List.of(
            "GIT_DIR",
            "GIT_WORK_TREE",
            "GIT_INDEX_FILE",
            "GIT_COMMON_DIR",
            "GIT_PREFIX",
            "GIT_NAMESPACE",
            "GIT_DIFF_OPTS",
            "GIT_GLOB_PATHSPECS",
            "GIT_ICASE_PATHSPECS",
            "GIT_NOGLOB_PATHSPECS");

    static final String PATHS_FROM_INPUT = "--pathspec-from-file=-";
    static final String PATHS_END_IN_NUL = "--pathspec-file-nul";
    private static final int DEFAULT_TIMEOUT_SECONDS = 60;
    private static final Duration READ_TIMEOUT = Duration.ofHours(1);

    private static final Map<String, Path> GIT_BY_PATH = new ConcurrentHashMap<>();

    private final Environment environment;
    private final List<String> start;
    private final Path checkout;
    private final Backups backups;
    private final boolean unlocked;

    public Git(Environment environment) {
        this(environment, Backups.ofNoMission());
    }

    Git(Environment environment, Backups backups) {
        this(
                environment.without(REDIRECTS),
                List.of(find(environment)
                        .orElseThrow(() -> new EnvironmentException(
                                "git is not on PATH. Install git 2.38 or newer, then try again."))
                        .toString()),
                environment.folder(),
                backups,
                false);
    }

    private Git(Environment environment, List<String> start, Path checkout, Backups backups, boolean unlocked) {
        this.environment = environment;
        this.start = start;
        this.checkout = checkout;
        this.backups = backups;
        this.unlocked = unlocked;
    }

    /** A mission asks dozens of times, so the git found on a PATH is remembered for as long as it exists. */
    private static Optional<Path> find(Environment environment) {
        return Optional.ofNullable(GIT_BY_PATH.compute(
                environment.get("PATH").orElse(""),
                (path, known) -> known != null && Files.isExecutable(known)
                        ? known
                        : environment.which("git").orElse(null)));
    }

    public Git in(Path folder) {
        return new Git(environment.in(folder), start, checkout, backups, false);
    }

    public Git with(String variable, String value) {
        return new Git(environment.with(variable, value), start, checkout, backups, false);
    }

    Git withSetting(String key, String value) {
        return new Git(
                environment,
                Stream.concat(start.stream(), Stream.of("-c", key + "=" + value))
                        .toList(),
                checkout,
                backups,
                false);
    }

    /** For the {@link Guard} alone. */
    Git unlocked() {
        return new Git(environment, start, checkout, backups, true);
    }

    Backups backups() {
        return backups;
    }

    /** The user's checkout, whichever work tree this git runs in. */
    Path checkout() {
        return checkout;
    }

    public Path folder() {
        return environment.folder();
    }

    /** The user's environment in this folder, with nothing that would send a child's git elsewhere. */
    public Environment environment() {
        return environment;
    }

    /** The output, without its last line end. Any failure is a {@link EnvironmentException} that quotes git. */
    public String run(String... arguments) {
        return feed("", arguments);
    }

    public String feed(String input, String... arguments) {
        String out = require(attemptWith(input, arguments), arguments).out();
        return out.endsWith("\n") ? out.substring(0, out.length() - 1) : out;
    }

    /** The fields of a command that was given {@code -z}. */
    public List<String> fields(String... arguments) {
        return split(run(arguments));
    }

    /** The input of a command that was given {@code -z}. */
    static String joined(Collection<String> fields) {
        return fields.stream().map(field -> field + "\0").collect(Collectors.joining());
    }

    public static List<String> split(String output) {
        return output.isEmpty() ? List.of() : List.of(output.split("\0", 0));
    }

    /** For a command whose exit code is an answer. */
    public Exec.Result attempt(String... arguments) {
        return attemptWith("", arguments);
    }

    public Exec.Result attemptWith(String input, String... arguments) {
        // Unlike Exec.run, this never settles for part of the output: half a status would pass for a clean one.
        var out = new ByteArrayOutputStream();
        Exec.Result result = Exec.stream(process(arguments), input, timeout(), in -> in.transferTo(out));
        return new Exec.Result(
                result.timedOut() ? -1 : result.exit(), out.toString(UTF_8), result.err(), result.timedOut());
    }

    /** For a reading command with output of any size. */
    public void stream(String input, Exec.Sink sink, String... arguments) {
        require(Exec.stream(process(arguments), input, READ_TIMEOUT, sink), arguments);
    }

    /** Why a command failed, in git's words or those of the hook or signer that it ran. */
    public String why(Exec.Result result) {
        return result.timedOut()
                ? ("it did not finish in " + timeout().toSeconds() + " s and was ended; a hook or a signer may be"
                                + " waiting for input (SHELDON_GIT_TIMEOUT sets the wait in seconds). "
                                + result.output())
                        .strip()
                : result.output().isEmpty() ? "exit code " + result.exit() + ", with no message" : result.output();
    }

    ProcessBuilder process(String... arguments) {
        if (!unlocked
                && Verbs.needGuard(
                        List.of(arguments), environment.get("GIT_INDEX_FILE").isPresent())) {
            throw new IllegalStateException(
                    "`git " + String.join(" ", arguments) + "` must go through the Guard, or be listed in Verbs");
        }
        // A remote's address can hold a password.
        DebugLog.write(
                () -> "git " + DisplayText.line(String.join(" ", arguments).replaceAll("://[^/\\s]*@", "://"), 500)
                        + " (in " + folder() + ")");
        var command = new ArrayList<>(start);
        command.addAll(List.of("--no-replace-objects", "--no-optional-locks"));
        // Before git 2.42, this setting outranks the option.
        command.addAll(List.of("-c", "core.useReplaceRefs=false"));
        command.addAll(List.of(arguments));
        ProcessBuilder process = environment.process(command);
        process.environment().put("GIT_TERMINAL_PROMPT", "0");
        process.environment().put("GIT_EDITOR", ":");
        // Like a replace ref, a graft would show another history than the one that lands.
        process.environment().put("GIT_GRAFT_FILE", "");
        return process;
    }

    private Exec.Result require(Exec.Result result, String... arguments) {
        if (!result.ok()) {
            throw new EnvironmentException("`git " + DisplayText.line(String.join(" ", arguments), 120) + "` failed in "
                    + folder() + ": " + why(result) + "\nFix that, then try again.");
        }
        return result;
    }

    private Duration timeout() {
        return Duration.ofSeconds(environment
                .get("SHELDON_GIT_TIMEOUT")
                .filter(seconds -> seconds.matches("[1-9]\\d{0,5}"))
                .map(Integer::parseInt)
                .orElse(DEFAULT_TIMEOUT_SECONDS));
    }
}
