package sheldon.git;

import java.util.Collection;
import sheldon.io.Disk;
import sheldon.io.DisplayText;
import sheldon.io.Exec;

/**
 * The one way to change a work tree, an index or a branch: {@link Git} starts such a command for no other class. What
 * the change would overwrite is put under {@code refs/sheldon/saved/} first. If that fails, the change is not made.
 */
final class Guard {
    private final Git git;

    Guard(Git git) {
        this.git = git;
    }

    /** For a command whose failure is an answer. */
    Exec.Result attempt(AtRisk risk, String input, String... command) {
        save(risk);
        return git.unlocked().attemptWith(input, command);
    }

    void run(AtRisk risk, String input, String... command) {
        save(risk);
        git.unlocked().feed(input, command);
    }

    /** For a command that reads its paths from the input. With no path it is not run. */
    void onPaths(AtRisk risk, Collection<String> paths, String... command) {
        if (!paths.isEmpty()) {
            run(risk, Git.joined(paths), command);
        }
    }

    void delete(AtRisk.Contents files) {
        save(files);
        files.paths().forEach(path -> Disk.delete(git.folder().resolve(path)));
    }

    void save(AtRisk risk) {
        if (risk instanceof AtRisk.Contents contents) {
            save(Snapshot.ofFiles(git, contents.status(), contents.paths()), "Uncommitted files");
        } else if (risk instanceof AtRisk.Staged staged) {
            save(Snapshot.ofStaged(git, staged.status(), staged.paths()), "Staged versions");
        } else if (risk instanceof AtRisk.OldTip tip) {
            git.backups()
                    .note("The branch's earlier tip is kept as " + keep("tip", tip.commit()) + " until `sheldon gc`.");
        } else if (risk instanceof AtRisk.Unheld unheld) {
            for (String commit : new Commits(git).unheld(unheld.commits())) {
                git.backups().note("Commits that no branch has are kept as " + keep("detached", commit) + ".");
            }
        }
    }

    private void save(Snapshot snapshot, String what) {
        snapshot.commit()
                .ifPresent(commit -> git.backups()
                        .note(what + " are kept as " + keep("uncommitted", commit) + ": "
                                + DisplayText.list(snapshot.paths()) + "."));
        snapshot.versions().forEach(git.backups()::add);
    }

    /** Keeps a commit reachable until {@code sheldon gc}, and returns the ref's name. */
    String keep(String kind, String commit) {
        String ref = git.backups().ref(kind, commit);
        git.unlocked().run("update-ref", ref, commit);
        return ref;
    }
}
