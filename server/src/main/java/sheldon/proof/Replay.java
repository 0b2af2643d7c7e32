package sheldon.proof;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheldon.contract.Assertion;
import sheldon.contract.Service;
import sheldon.git.Commit;
import sheldon.git.Commits;
import sheldon.git.Project;
import sheldon.io.DisplayText;
import sheldon.io.EnvironmentException;
import sheldon.io.Progress;
import sheldon.io.RefusalException;
import sheldon.io.SheldonException;
import sheldon.io.TextFiles;
import sheldon.io.UsageException;

/** Runs a proof's checks again on its commit. It needs only the repository. */
public final class Replay {
    private final Project project;
    private final @Nullable String setup;
    private final Progress progress;

    /** The setup, if given, stands in for the one in each proof. */
    public Replay(Project project, @Nullable String setup, Progress progress) {
        this.project = project;
        this.setup = setup;
        this.progress = progress;
    }

    /** The replays of a commit or a range, oldest first. */
    public record Report(boolean ok, List<Result> commits) {}

    /** One commit's replay. The problem says why its checks were not run at all. */
    public record Result(
            boolean ok,
            String commit,
            @Nullable String mission,
            String goal,
            @Nullable String problem,
            @Nullable String setup,
            List<CheckResult> results) {
        static Result failed(String commit, String subject, String problem) {
            return new Result(false, commit, null, subject, problem, null, List.of());
        }
    }

    /** Assertions with all that they need to run: a proof's, or the config's. */
    record CheckSet(
            @Nullable String mission,
            String goal,
            @Nullable String setup,
            List<String> included,
            List<Service> services,
            List<? extends Assertion> assertions) {
        static CheckSet of(Proof proof) {
            return new CheckSet(
                    proof.mission(),
                    proof.goal(),
                    proof.setup(),
                    proof.workspace().included(),
                    proof.workspace().services(),
                    proof.claims().stream().map(Proof.Claim::assertion).toList());
        }
    }

    /** Replays one commit, which must hold a proof, or every proof in a range. */
    public Report verify(String revisions) {
        var history = new Commits(project.git());
        requireKnown(project, revisions);
        List<Commit> commits = revisions.contains("..")
                ? proofsIn(project, revisions)
                : List.of(history.read(history.resolve(revisions).orElseThrow()));
        List<Result> results = commits.stream().map(this::replay).toList();
        return new Report(results.stream().allMatch(Result::ok), results);
    }

    static void requireKnown(Project project, String revisions) {
        List<String> ends = Arrays.stream(revisions.split("\\.{2,3}", 2))
                .filter(end -> !end.isEmpty())
                .toList();
        if (ends.isEmpty()
                || ends.stream().anyMatch(end -> project.commits().resolve(end).isEmpty())) {
            throw new UsageException("`" + DisplayText.line(revisions, 80)
                    + "` is no commit or range here. Fetch it, or give one such as HEAD or v1.0..main.");
        }
    }

    /** Refuses a range that a shallow clone has cut: the proofs that it lacks would pass unseen. */
    static List<Commit> proofsIn(Project project, String revisions) {
        Set<String> edge = TextFiles.readIfPresent(project.commonGitFolder().resolve("shallow"))
                .orElse("")
                .lines()
                .collect(Collectors.toSet());
        if (!edge.isEmpty() && project.commits().hashes(revisions).stream().anyMatch(edge::contains)) {
            throw new RefusalException(
                    "This clone is shallow, so proofs may be missing from it. Run `git fetch --unshallow`,"
                            + " or set `fetch-depth: 0` in CI.");
        }
        return Proof.commits(project.git(), revisions);
    }

    private Result replay(Commit commit) {
        Proof proof;
        try {
            proof = ProvenCommit.of(commit).proof();
        } catch (RefusalException e) {
            String subject = commit.message().lines().findFirst().orElse("");
            return Result.failed(commit.hash(), subject, SheldonException.describe(e));
        }
        return run(proof, commit.hash());
    }

    /** Runs a proof's setup, services and checks on any commit. */
    public Result run(Proof proof, String commit) {
        return run(CheckSet.of(proof), commit);
    }

    Result run(CheckSet checks, String commit) {
        String chosen = setup == null ? checks.setup() : setup;
        try (var scratch = new ScratchWorktree(project, commit)) {
            Progress named = progress.prefixed(Commit.brief(commit) + " ");
            List<CheckResult> results;
            try {
                CheckPlace place = scratch.prepare(
                        Objects.requireNonNullElse(checks.mission(), ""),
                        checks.included(),
                        Stream.ofNullable(chosen).toList(),
                        named);
                results = place.preparedFor(checks.assertions())
                        .run(checks.services(), null, named, session -> session.run(List.copyOf(checks.assertions())));
            } catch (EnvironmentException | RefusalException e) {
                // An old commit that no longer builds must not hide the rest of the range.
                return new Result(
                        false,
                        commit,
                        checks.mission(),
                        checks.goal(),
                        SheldonException.describe(e),
                        chosen,
                        List.of());
            }

            return new Result(
                    results.stream().noneMatch(CheckResult::isBlocking),
                    commit,
                    checks.mission(),
                    checks.goal(),
                    null,
                    chosen,
                    results);
        }
    }
}
