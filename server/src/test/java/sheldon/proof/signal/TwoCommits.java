package sheldon.proof.signal;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import sheldon.contract.Assertion;
import sheldon.git.Diffs;
import sheldon.git.Git;
import sheldon.git.Globs;
import sheldon.testing.Repo;

/** A repository with a commit before the work and one after it. */
final class TwoCommits {
    private final Repo repo;

    TwoCommits(Path scratch) {
        repo = Repo.create(scratch);
    }

    /** Paths and texts, in turn. */
    TwoCommits before(String... files) {
        return commit(files);
    }

    TwoCommits after(String... files) {
        return commit(files);
    }

    /** Commits these files and no others. */
    TwoCommits only(Map<String, String> files) {
        repo.git("rm", "-rq", "--ignore-unmatch", ".");
        files.forEach(repo::write);
        return commit();
    }

    TwoCommits afterRunning(String command) {
        repo.sh(command);
        return commit();
    }

    /** The signals of the last commit as {@code rule file:line}. */
    List<String> signals(String... checks) {
        return found(List.of(), checks).stream()
                .map(signal -> signal.id() + " " + signal.file() + ":" + signal.line())
                .toList();
    }

    /** Fails if a rule starts git. */
    List<Signal> foundWithoutGit(String... checks) {
        Git nowhere = repo.project().git().in(repo.root().resolve("nowhere"));
        return read(new DiffSignals(nowhere, "HEAD~", "HEAD", visible(checks), new Globs(List.of()), ""));
    }

    List<Signal> found(List<String> scope, String... checks) {
        return read(new DiffSignals(repo.project().git(), "HEAD~", "HEAD", visible(checks), new Globs(scope), ""));
    }

    List<Signal> literals(String prose, Assertion.Check... checks) {
        return read(
                new DiffSignals(repo.project().git(), "HEAD~", "HEAD", List.of(checks), new Globs(List.of()), prose));
    }

    private static List<Assertion.Check> visible(String... commands) {
        return Stream.of(commands)
                .map(command -> new Assertion.Check("works", "", command, null, 60, Assertion.OnFail.REWORK))
                .toList();
    }

    private List<Signal> read(DiffSignals signals) {
        new Diffs(repo.project().git()).read("HEAD~", "HEAD", signals.listeners());
        return signals.signals();
    }

    private TwoCommits commit(String... files) {
        for (int i = 0; i < files.length; i += 2) {
            repo.write(files[i], files[i + 1]);
        }
        repo.commit("Step");
        return this;
    }
}
