package sheldon.proof.signal;

import java.nio.file.Path;
import java.util.List;
import sheldon.git.Diffs;
import sheldon.git.Git;
import sheldon.git.Globs;
import sheldon.testing.Repo;

/** A repository with a commit before the work and one after it. */
final class Work {
    private final Repo repo;

    Work(Path scratch) {
        repo = Repo.create(scratch);
    }

    /** Paths and texts, in turn. */
    Work before(String... files) {
        return commit(files);
    }

    Work after(String... files) {
        return commit(files);
    }

    Work afterRunning(String command) {
        repo.sh(command);
        return commit();
    }

    /** The signals of the last commit as {@code rule file:line}. */
    List<String> signals(String... checks) {
        return found(List.of(), checks).stream()
                .map(signal -> signal.id() + " " + signal.file() + ":" + signal.line())
                .toList();
    }

    List<Signal> found(List<String> scope, String... checks) {
        Git git = repo.project().git();
        var signals = new DiffSignals(git, "HEAD~", "HEAD", List.of(checks), new Globs(scope));
        new Diffs(git).read("HEAD~", "HEAD", signals.listeners());
        return signals.signals();
    }

    private Work commit(String... files) {
        for (int i = 0; i < files.length; i += 2) {
            repo.write(files[i], files[i + 1]);
        }
        repo.commit("Step");
        return this;
    }
}
