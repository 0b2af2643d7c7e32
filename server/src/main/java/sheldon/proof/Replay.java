package sheldon.proof;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheldon.git.Commit;
import sheldon.git.Git;
import sheldon.git.History;
import sheldon.git.Project;
import sheldon.io.Failure;
import sheldon.io.Misuse;
import sheldon.io.Progress;
import sheldon.io.Refusal;
import sheldon.io.Words;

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

    /** One commit's replay. The problem says why its checks were not run at all. */
    public record Result(
            boolean ok,
            String commit,
            String mission,
            String goal,
            @Nullable String problem,
            List<CheckResult> results) {}

    /** Replays one commit, which must hold a proof, or every proof in a range. */
    public List<Result> verify(String revisions) {
        Git git = project.git();
        var history = new History(git);
        List<String> ends = Pattern.compile("\\.{2,3}")
                .splitAsStream(revisions)
                .filter(end -> !end.isEmpty())
                .toList();
        if (ends.isEmpty() || ends.stream().anyMatch(end -> history.resolve(end).isEmpty())) {
            throw new Misuse("`" + Words.line(revisions, 80)
                    + "` is no commit or range here. Fetch it, or give one such as HEAD or v1.0..main.");
        }
        List<Commit> commits = revisions.contains("..")
                ? Proof.commits(git, revisions)
                : history.log("-1", history.resolve(revisions).orElseThrow());
        return commits.stream().map(this::replay).toList();
    }

    private Result replay(Commit commit) {
        Proof proof;
        try {
            proof = Proof.in(commit)
                    .orElseThrow(() -> new Refusal("Commit " + Commit.brief(commit.hash())
                            + " holds no proof. Give a merge that Sheldon made, or a range."));
        } catch (Refusal e) {
            return new Result(false, commit.hash(), "", "", Failure.describe(e), List.of());
        }
        if (!proof.tree().equals(commit.tree())) {
            String problem =
                    "The proof is for tree " + Commit.brief(proof.tree()) + ", which does not match the commit's tree "
                            + Commit.brief(commit.tree()) + ": it was amended, rebased or squashed after the merge.";
            return new Result(false, commit.hash(), proof.mission(), proof.goal(), problem, List.of());
        }
        try (var scratch = new Scratch(project, commit.hash())) {
            List<CheckResult> results = scratch.prepare(
                            Stream.ofNullable(setup == null ? proof.setup() : setup)
                                    .toList(),
                            progress.prefixed(Commit.brief(commit.hash()) + " "))
                    .run(proof.claims().stream().map(Proof.Claim::assertion).toList());
            return new Result(
                    results.stream().noneMatch(CheckResult::isBlocking),
                    commit.hash(),
                    proof.mission(),
                    proof.goal(),
                    null,
                    results);
        }
    }
}
