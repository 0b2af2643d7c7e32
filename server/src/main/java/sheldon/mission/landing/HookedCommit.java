package sheldon.mission.landing;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import sheldon.git.Branches;
import sheldon.git.Git;
import sheldon.git.GitHooks;
import sheldon.git.LandingCommit;
import sheldon.git.Project;
import sheldon.git.Worktrees;
import sheldon.io.SheldonException;
import sheldon.mission.evidence.WorkspaceRunner;
import sheldon.mission.state.Mission;
import sheldon.mission.store.LockedMission;
import sheldon.mission.workspace.WorkspaceFolder;
import sheldon.proof.LongLines;

/** The commit that lands on a local base, made under the user's hooks with the files that land on the disk. */
public final class HookedCommit {
    private final LockedMission locked;
    private final Mission mission;
    private final Project project;
    private final WorkspaceFolder place;

    private final WorkspaceRunner runner;
    private boolean hooksAfter;

    public HookedCommit(LockedMission locked, Project project, WorkspaceFolder place, WorkspaceRunner runner) {
        this.runner = runner;
        this.locked = locked;
        this.project = project;
        this.place = place;

        this.mission = locked.state();
    }

    /** A squash has the base as its only parent. */
    String make(ProvenWork work, boolean squash, String message) {
        LandingCommit commit = commit(workspaceGit(), work, squash);
        hooksAfter = commit.hasHookAfter();
        return commit.hasHooksBefore()
                ? withFiles(
                        work,
                        squash,
                        there -> there.make(squash ? LongLines.fold(message) : message, work.proof()::isHeldBy))
                : commit.make(message, work.proof()::isHeldBy);
    }

    /** For a base that has moved with no work tree, so that git has not run the hook that follows a commit. */
    void landed(ProvenWork work, boolean squash) {
        try {
            if (hooksAfter) {
                withFiles(work, squash, LandingCommit::landed).ifPresent(locked::note);
            }
        } catch (SheldonException e) {
            locked.note("The hook that follows the commit was not run: " + SheldonException.describe(e));
        }
    }

    /** The workspace has what the hooks need, such as installed packages. One that the user has switched away is left alone. */
    private <T> T withFiles(ProvenWork work, boolean squash, Function<LandingCommit, T> hooks) {
        String tree = work.proof().tree();
        String files = tree.equals(project.commits().tree(work.tip()))
                ? work.tip()
                : project.commits()
                        .draft(
                                tree,
                                List.of(work.base().commit(), work.tip()),
                                "Trial merge of mission " + mission.id() + "\n");
        if (place.exists() && place.tree().status().isOn(mission.branch())) {
            return runner.at(
                    files.equals(work.tip()) ? null : files, () -> hooks.apply(commit(workspaceGit(), work, squash)));
        }
        var worktrees = new Worktrees(project);
        Path scratch = locked.folder().path().resolve("hooks");
        worktrees.removeScratch(scratch);
        try {
            Git git = worktrees.addDetached(scratch, files).git();
            new GitHooks(git).copyFromCheckout();
            return hooks.apply(commit(git, work, squash));
        } finally {
            worktrees.removeScratch(scratch);
        }
    }

    private Git workspaceGit() {
        return place.exists() ? place.tree().git() : project.git();
    }

    private LandingCommit commit(Git git, ProvenWork work, boolean squash) {
        var merged =
                new Branches.Tip(mission.branch(), work.tip(), project.commits().tree(work.tip()));
        return new LandingCommit(
                git, work.base(), squash ? null : merged, work.proof().tree());
    }
}
