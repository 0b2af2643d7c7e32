package sheldon.proof;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import sheldon.contract.Assertion;
import sheldon.contract.Config;
import sheldon.git.Change;
import sheldon.git.Commit;
import sheldon.git.Diffs;
import sheldon.git.Globs;
import sheldon.git.Project;
import sheldon.git.TreeFiles;
import sheldon.io.DisplayText;
import sheldon.io.RefusalException;
import sheldon.io.SheldonException;
import sheldon.io.UsageException;

/**
 * The check that a protected branch requires: every proof in a range holds on the range's end, and every changed file
 * is covered by one. It trusts nothing in the range to excuse a file or to drop one of the config's assertions.
 */
public final class RequiredCheck {
    private final Project project;
    private final Replay replay;
    private final Globs allowed;

    /** The patterns excuse files that no proof covers. */
    public RequiredCheck(Project project, Replay replay, List<String> allow) {
        allow.stream().filter(pattern -> !Globs.isUsable(pattern)).findFirst().ifPresent(pattern -> {
            throw new UsageException("--allow `" + DisplayText.line(pattern, 80)
                    + "` would match nothing. Give a pattern as in .gitignore, such as docs/**.");
        });
        this.project = project;
        this.replay = replay;
        this.allowed = new Globs(allow);
    }

    public Replay.Report verify(String range) {
        Replay.requireKnown(project, range);
        String[] ends = range.split("\\.{2,3}", 2);
        if (ends.length < 2) {
            throw new UsageException("--require needs a range, such as origin/main..HEAD or "
                    + DisplayText.line(range + "~1.." + range, 160) + ".");
        }
        String start = commit(ends[0]);
        String end = commit(ends[1]);
        List<Commit> proven = Replay.proofsIn(project, start + ".." + end);
        String fork = project.commits()
                .mergeBase(start, end)
                .orElseThrow(
                        () -> new RefusalException(
                                "The two ends of the range share no history here. If the clone is shallow, run `git fetch --unshallow`."));
        List<Change> changes = new Diffs(project.git()).changes(fork, end);
        Config config = configAt(start);

        var results = new ArrayList<Replay.Result>();
        var found = new ArrayList<ProofFile>();
        var files = new ProofFiles(project.git(), end);
        List<String> written = ProofFiles.written(changes);
        written.forEach(path -> read(() -> files.read(path), end, path, results).ifPresent(found::add));
        proven.forEach(commit -> read(() -> inMessage(commit), commit.hash(), "A damaged proof", results)
                .ifPresent(found::add));

        var covered = new HashSet<>(written);
        found.forEach(each -> covered.addAll(each.covers()));
        uncovered(changes, covered, end).ifPresent(results::add);
        List<Proof> proofs = found.stream().map(ProofFile::proof).toList();
        proofs.forEach(proof -> results.add(replay.run(proof, end)));
        configChecks(config, proofs).ifPresent(checks -> results.add(replay.run(checks, end)));
        return new Replay.Report(results.stream().allMatch(Replay.Result::ok), results);
    }

    private String commit(String revision) {
        return project.commits().resolve(revision.isEmpty() ? "HEAD" : revision).orElseThrow();
    }

    private static Optional<ProofFile> read(
            Supplier<ProofFile> reader, String commit, String name, List<Replay.Result> failures) {
        try {
            return Optional.of(reader.get());
        } catch (RefusalException e) {
            failures.add(Replay.Result.failed(commit, name, SheldonException.describe(e)));
            return Optional.empty();
        }
    }

    private ProofFile inMessage(Commit commit) {
        Proof proof = Proof.in(commit).orElseThrow();
        return new ProofFile(proof, MessagePaths.covered(project.git(), commit, proof));
    }

    private Optional<Replay.Result> uncovered(List<Change> changes, Set<String> covered, String end) {
        List<String> paths = changes.stream()
                .map(Change::path)
                .filter(path -> !covered.contains(path) && !allowed.covers(path))
                .map(path -> DisplayText.line(path, 300))
                .toList();
        return paths.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        Replay.Result.failed(
                                end,
                                "Changes with no proof",
                                "No proof covers " + DisplayText.list(paths)
                                        + ".\nRevise the mission, which takes in what others pushed and proves it, or excuse files with --allow."));
    }

    private Config configAt(String commit) {
        var files = new TreeFiles(project.git());
        try {
            return Config.parse(files.find(commit, Config.PATH).map(files::text).orElse(""));
        } catch (RefusalException e) {
            throw new RefusalException("The config at the range's start, " + Commit.brief(commit)
                    + ", cannot be read, so its assertions cannot run. Fix it on the base branch.\n" + e.getMessage());
        }
    }

    /** The config's checks, less those that a proof has just run to the letter and after the same setup. */
    private static Optional<Replay.CheckSet> configChecks(Config config, List<Proof> proofs) {
        List<Assertion.Check> ran = proofs.stream()
                .filter(proof -> config.setup() == null || config.setup().equals(proof.setup()))
                .flatMap(proof -> proof.checks().stream())
                .toList();
        List<Assertion.Check> left = Assertion.checks(config.assertions()).stream()
                .filter(check -> !ran.contains(check))
                .toList();
        String setup = Stream.concat(
                        Stream.ofNullable(config.setup()), proofs.stream().map(Proof::setup))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        return left.isEmpty()
                ? Optional.empty()
                : Optional.of(new Replay.CheckSet(
                        null, "The assertions of " + Config.PATH, setup, List.of(), config.services(), left));
    }
}
