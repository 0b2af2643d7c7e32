package sheldon.mission.landing;

import java.util.Optional;
import sheldon.forge.Forge;
import sheldon.forge.Proposal;
import sheldon.forge.Published;
import sheldon.forge.PullRequestBody;
import sheldon.git.Branches;
import sheldon.git.Commit;
import sheldon.git.Project;
import sheldon.git.Remote;
import sheldon.git.TreeFiles;
import sheldon.mission.state.Mission;
import sheldon.mission.state.Phase;
import sheldon.mission.state.Push;
import sheldon.mission.state.Transition;
import sheldon.mission.store.LockedMission;
import sheldon.mission.store.MissionBranches;
import sheldon.mission.workspace.WorkspaceFolder;
import sheldon.proof.ProofFiles;
import sheldon.proof.ProofMarkdown;
import sheldon.proof.ProvenCommit;

/** A mission's pull request: its branch on the remote, its page on the forge, and whether it has landed. */
public final class PullRequest {
    private final LockedMission locked;
    private final Mission mission;
    private final Project project;
    private final MissionBranches branches;
    private final WorkspaceFolder place;
    private final OwnProofFile proofFile;

    public PullRequest(LockedMission locked, Project project, MissionBranches branches, WorkspaceFolder place) {
        this.locked = locked;
        this.mission = locked.state();
        this.project = project;
        this.branches = branches;
        this.place = place;
        this.proofFile = new OwnProofFile(project, mission);
    }

    /** The mission's branch on the remote, fetched now. */
    Optional<Branches.Tip> fetchBranch() {
        Optional<Branches.Tip> tip = pushRemote().fetch(mission.branch());
        // A call that failed or was killed after its push has published the hidden checks too.
        if (mission.phase() == Phase.VALIDATED
                && tip.flatMap(found -> proofFile.pushIn(found.commit()))
                        .filter(this::isCurrent)
                        .isPresent()) {
            revealHiddenChecks();
        }
        return tip;
    }

    private void revealHiddenChecks() {
        locked.contractFile().revealAll(locked.terms().text());
    }

    /** Whether a push is of the work as it was last validated. */
    private boolean isCurrent(Push push) {
        return Transition.LAND_REMOTELY.from().contains(mission.phase())
                && push.verdicts() == mission.verdicts().size();
    }

    String remoteName() {
        return mission.remotes().orElseThrow().push();
    }

    Forge forge() {
        return Forge.of(
                project.git().environment(),
                new Remote(project, mission.remotes().orElseThrow().base()),
                pushRemote());
    }

    /** Moves the remote's branch to the tip, and shows the latest proof in the pull request. The caller saves. */
    Published publish(String tip) {
        Push push = mission.latestPush();
        var files = new TreeFiles(project.git());
        var proven = new ProvenCommit(
                push.commit(),
                new ProofFiles(project.git(), push.commit())
                        .read(proofFile.path())
                        .proof(),
                proofFile.path());
        var body = new PullRequestBody(
                PullRequestBody.template(files, push.base()),
                ProofMarkdown.blocks(proven),
                "This is cut to fit. The whole proof is in `" + proofFile.path() + "`.");
        String title = WorkersSubject.of(
                project.commits(), mission, push.base(), mission.handedOff().orElseThrow());
        Published published = forge().publish(
                        new Proposal(tip, mission.branch(), mission.baseBranch().orElseThrow(), title, body));
        revealHiddenChecks();
        locked.edit().recordPullRequest(published.url());
        return published;
    }

    /** Ends the mission as done if the base has its latest proof file. After a squash, ancestry would say nothing. */
    boolean endIfLanded(Branches.Tip base) {
        if (proofFile
                .pushIn(base.commit())
                .filter(push -> !hasWorkAfter(push, base))
                .isEmpty()) {
            return false;
        }
        String commit = new ProofFiles(project.git(), base.commit()).arrival(proofFile.path());
        locked.edit().recordLanding(commit);
        locked.move(Transition.LAND_REMOTELY, null, Commit.brief(commit) + " on " + base.branch());
        locked.notice("has merged");
        return true;
    }

    boolean hasProofOn(Branches.Tip base) {
        return proofFile.pushIn(base.commit()).isPresent();
    }

    private boolean hasWorkAfter(Push push, Branches.Tip base) {
        if (!isCurrent(push)) {
            return true;
        }
        // A person may have committed to the local branch. That is later work unless the base has all that it changes.
        return branches.own()
                .filter(own -> !project.commits().contains(push.commit(), own.commit()))
                .map(own -> project.commits().merge(base.commit(), own.commit()))
                .filter(merged -> !merged.clean() || !merged.tree().equals(base.tree()))
                .isPresent();
    }

    private Remote pushRemote() {
        return new Remote(
                project,
                mission.holdsWorkspace() && place.exists() ? place.tree().git() : project.git(),
                remoteName());
    }
}
