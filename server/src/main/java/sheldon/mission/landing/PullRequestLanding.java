package sheldon.mission.landing;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import sheldon.forge.Published;
import sheldon.git.Branches;
import sheldon.git.Commit;
import sheldon.git.Commits;
import sheldon.git.Project;
import sheldon.git.TreeFiles;
import sheldon.io.EnvironmentException;
import sheldon.io.RefusalException;
import sheldon.mission.state.Mission;
import sheldon.mission.state.Push;
import sheldon.mission.state.Transition;
import sheldon.mission.store.LockedMission;
import sheldon.mission.store.MissionBranches;
import sheldon.proof.ForbiddenChanges;
import sheldon.proof.ProofFile;
import sheldon.scan.Secrets;

/** Pushes the proven tree with its proof file, and opens a pull request. No base moves, and no push is forced. */
public final class PullRequestLanding implements Landing {
    private final LockedMission locked;
    private final Mission mission;
    private final Project project;
    private final MissionBranches branches;

    private final PullRequest pullRequest;
    private final OwnProofFile proofFile;

    public PullRequestLanding(
            LockedMission locked, Project project, MissionBranches branches, PullRequest pullRequest) {
        this.locked = locked;
        this.mission = locked.state();
        this.project = project;
        this.branches = branches;

        this.pullRequest = pullRequest;
        this.proofFile = new OwnProofFile(project, mission);
    }

    @Override
    public MissionBranches.Tips tips() {
        explained(branches::fetchBase);
        return branches.tips();
    }

    @Override
    public boolean endIfLanded(Branches.Tip base) {
        return pullRequest.endIfLanded(base);
    }

    /** The proof file gets a commit of its own, since a forge's rebase drops merge commits. */
    @Override
    public String commit(ProvenWork work) {
        return explained(() -> {
            var files = new TreeFiles(project.git());
            String text =
                    proofFile.text(work, new Secrets(locked.terms().config().allowSecrets()));
            String tree = files.with(work.proof().tree(), proofFile.path(), files.store(text));
            Optional<String> remote = pullRequest.fetchBranch().map(Branches.Tip::commit);
            String head = headFor(work, remote);
            requireFitToPublish(head, work.base().commit(), remote);
            String subject = WorkersSubject.inStyleOf(
                    WorkersSubject.of(project.commits(), mission, work.base().commit(), work.tip()),
                    "Add the proof of mission " + mission.id());
            return branches.treeOf(head).equals(tree)
                    ? head
                    : project.commits().commit(tree, List.of(head), subject + "\n" + signOff());
        });
    }

    @Override
    public void land(ProvenWork work, String commit) {
        var files = new TreeFiles(project.git());
        String proof = ProofFile.fingerprint(
                files.text(files.find(commit, proofFile.path()).orElseThrow()));
        project.branches().keepPushed(commit);
        locked.edit()
                .recordPush(new Push(
                        commit, work.base().commit(), proof, mission.verdicts().size()));
        locked.save();
        Published published = explained(() -> pullRequest.publish(commit));
        locked.move(
                Transition.PUSH,
                published.note(),
                mission.pullRequest().orElse(Commit.brief(commit) + " to " + pullRequest.remoteName()));
        Optional.ofNullable(published.note()).ifPresent(locked::note);
        locked.notice("is in review");
    }

    /** For a mission in review: restores a deleted branch, and opens the pull request if none is open. */
    @Override
    public void landAgain() {
        if (endIfLanded(tips().base())) {
            return;
        }
        Push push = mission.latestPush();
        Published published = explained(() -> {
            Optional<String> remote = pullRequest.fetchBranch().map(Branches.Tip::commit);
            requireFitToPublish(push.commit(), push.base(), remote);
            return pullRequest.publish(remote.filter(tip -> !project.commits().contains(push.commit(), tip))
                    .orElse(push.commit()));
        });
        locked.edit().setReason(published.note());
        locked.save();
        Optional.ofNullable(published.note()).ifPresent(locked::note);
    }

    /** A project that wants each commit signed off would refuse the proof's, so it repeats the Worker's line. */
    private String signOff() {
        return mission.finishedHandoffs().stream()
                .limit(1)
                .flatMap(commit -> project.commits().resolve(commit).stream())
                .map(project.commits()::read)
                .flatMap(commit -> commit.message()
                        .lines()
                        .filter(line ->
                                line.startsWith("Signed-off-by: ") && line.endsWith("<" + commit.email() + ">")))
                .findFirst()
                .map(line -> "\n" + line + "\n")
                .orElse("");
    }

    /** A commit with the proven tree that contains the work, the base and all that is on the remote's branch. */
    private String headFor(ProvenWork work, Optional<String> onRemote) {
        Commits history = project.commits();
        var parents = new ArrayList<>(List.of(work.tip()));
        onRemote.filter(remote -> !history.contains(work.tip(), remote)).ifPresent(remote -> {
            requireOwn(remote, work);
            parents.removeIf(tip -> history.contains(remote, tip));
            parents.add(remote);
        });
        String last = parents.get(parents.size() - 1);
        if (parents.stream()
                .noneMatch(parent -> history.contains(parent, work.base().commit()))) {
            parents.add(work.base().commit());
        }
        if (parents.size() == 1) {
            return last;
        }
        var files = new TreeFiles(project.git());
        String tree = files.find(last, proofFile.path())
                .map(earlier -> files.with(work.proof().tree(), earlier.path(), earlier.object()))
                .orElse(work.proof().tree());
        return history.commit(
                tree, parents, "Merge branch '" + work.base().branch() + "' into " + mission.branch() + "\n");
    }

    /** A handoff passes over commits that the remote has. They may be gone from it since, perhaps because of a secret. */
    private void requireFitToPublish(String tip, String base, Optional<String> remote) {
        Set<String> published =
                Set.copyOf(remote.map(commit -> project.commits().hashes(base + ".." + commit))
                        .orElse(List.of()));
        List<Commit> sent = project.commits().between(base, tip).stream()
                .filter(commit -> !published.contains(commit.hash()))
                .toList();
        Optional<String> refusal = proofFile
                .excuse(ForbiddenChanges.of(project.git(), locked.terms(), base, tip, sent), tip)
                .refusal(base);
        if (refusal.isPresent()) {
            throw new RefusalException(
                    "Nothing was pushed. " + refusal.get() + "\nThe person's revise gives it back to a Worker.");
        }
    }

    private void requireOwn(String remote, ProvenWork work) {
        Push own = mission.pushes().stream()
                .filter(push -> push.commit().equals(remote))
                .findFirst()
                .orElseThrow(
                        () -> new RefusalException(
                                "Someone else has pushed " + Commit.brief(remote) + " to its branch on "
                                        + pullRequest.remoteName()
                                        + ". Sheldon never overwrites that: the person's revise takes it in, to be proven with the rest."));
        if (!project.commits().contains(work.base().commit(), own.base())) {
            throw new RefusalException("Its branch on " + pullRequest.remoteName() + " has commits that "
                    + work.base().branch()
                    + " has dropped, and Sheldon never forces a push. The person can run `git push "
                    + pullRequest.remoteName()
                    + " --delete " + mission.branch() + "`.");
        }
    }

    /** Adds to a failure where it leaves the mission. */
    private <T> T explained(Supplier<T> step) {
        String state = "\nThe mission stays " + mission.phase()
                + ". Calling merge again is safe, and opens no second pull request.";
        try {
            return step.get();
        } catch (RefusalException e) {
            throw locked.refusal(e.getMessage() + state);
        } catch (EnvironmentException e) {
            throw new EnvironmentException(e.getMessage() + state, e);
        }
    }
}
