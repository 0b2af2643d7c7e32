package sheldon.mission.lifecycle;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import sheldon.contract.Config;
import sheldon.git.Blobs;
import sheldon.git.Branches;
import sheldon.git.Commit;
import sheldon.git.Project;
import sheldon.io.DisplayText;
import sheldon.io.TextFiles;
import sheldon.mission.landing.OwnProofFile;
import sheldon.mission.state.EventKind;
import sheldon.mission.state.Mission;
import sheldon.mission.store.LockedMission;
import sheldon.mission.store.MissionBranches;
import sheldon.mission.store.PushedWork;
import sheldon.mission.workspace.BaseIntake;
import sheldon.mission.workspace.UserFileFilter;
import sheldon.mission.workspace.WorkspaceFolder;
import sheldon.proof.ForbiddenChanges;
import sheldon.proof.Proof;

/** Looks through a branch that is being handed off, and takes out of its commits what is not the mission's. */
final class BranchCheck {

    private final LockedMission locked;
    private final Mission mission;
    private final Project project;
    private final MissionBranches branches;
    private final WorkspaceFolder place;
    private final UserFileFilter userFiles;
    private final BaseIntake intake;
    private boolean rebuilt;

    BranchCheck(
            LockedMission locked,
            Project project,
            MissionBranches branches,
            WorkspaceFolder place,
            UserFileFilter userFiles,
            BaseIntake intake) {
        this.intake = intake;
        this.locked = locked;
        this.project = project;
        this.branches = branches;
        this.place = place;
        this.userFiles = userFiles;
        this.mission = locked.state();
    }

    /** Refuses what must never land, and returns the commit to validate. The warnings get what it changed and noticed. */
    String run(boolean blocked, List<String> warnings) {
        Branches.Tip baseTip = branches.base();
        String base = baseTip.commit();
        String tip = project.commits().resolve(Branches.ref(mission.branch())).orElseThrow();
        List<Commit> commits = project.commits().between(base, tip);
        if (!rebuilt && leaveOutDropped(baseTip, commits)) {
            return run(blocked, warnings);
        }
        String start = commits.stream().anyMatch(commit -> commit.parents().contains(base))
                ? base
                : project.commits()
                        .mergeBase(base, tip)
                        .orElseThrow(
                                () -> locked.refusal(
                                        "the branch no longer shares history with its base. Call abort, then create a new mission."));
        ForbiddenChanges forbidden = ForbiddenChanges.of(project.git(), locked.terms(), start, tip, unpushed(commits));
        List<String> swept = userFiles.among(forbidden.changedPaths());
        if (!swept.isEmpty() && !changesConfig(swept, tip)) {
            tip = userFiles.fromCommits(start, commits, swept);
            warnings.add("Taken out of the commits, since they are the person's or Sheldon's: "
                    + DisplayText.list(swept) + ". The files are untouched.");
            forbidden = ForbiddenChanges.of(
                    project.git(),
                    locked.terms(),
                    start,
                    tip,
                    unpushed(project.commits().between(base, tip)));
        }
        Optional<String> refusal =
                new OwnProofFile(project, mission).excuse(forbidden, tip).refusal(start);
        if (refusal.isPresent()) {

            throw locked.refusal("this work must not land.\n" + refusal.get());
        }
        warnOfCommitsOnBase(base, forbidden.isEmpty() && !blocked, warnings);
        warnOfMergedIn(unpushed(commits), warnings);
        warnOfLeftovers(forbidden, warnings);
        if (forbidden.isEmpty() && !blocked) {
            warnings.add("The branch changes nothing. The work belongs in " + place.root() + ".");
        }
        if (!start.equals(mission.baseCommit())) {
            // A run's signals are counted from the base commit, which it does not name.
            locked.sealed().evidence().clear();
        }
        locked.edit().setBaseCommit(start);
        return tip;
    }

    private boolean leaveOutDropped(Branches.Tip base, List<Commit> commits) {
        rebuilt = intake.leaveOutDropped(base, commits);
        List<String> conflicts = rebuilt ? place.tree().status().conflicts() : List.of();
        if (!conflicts.isEmpty()) {
            throw locked.refusal(
                    "its base was rewritten, and the work conflicts with that in " + DisplayText.list(conflicts)
                            + ". Resolve the conflicts in " + place.root() + ", then hand off again.");
        }
        return rebuilt;
    }

    /** Whether the branch was built again on its base, so that its last commit is no longer the handoff's own. */
    boolean hasRebuilt() {
        return rebuilt;
    }

    /** The user's uncommitted config may have been swept up; a config that differs from the sealed one was edited. */
    private boolean changesConfig(List<String> swept, String tip) {
        if (!swept.contains(Config.PATH)) {
            return false;
        }
        return !TextFiles.normalize(
                        new Blobs(project.git()).text(tip, Config.PATH).orElse(""))
                .equals(locked.terms().config().text());
    }

    /** A lock file may belong in the commit, so this only warns, while the Worker can still fix it at no cost. */
    private void warnOfLeftovers(ForbiddenChanges forbidden, List<String> warnings) {
        List<String> leftovers = locked.sealed().ownership().get().leftovers().stream()
                .filter(forbidden::adds)
                .toList();
        if (!leftovers.isEmpty()) {
            warnings.add(
                    "The commits hold files that the checks wrote: " + DisplayText.list(leftovers)
                            + ". If the checks rewrite one, their run is void. Take out any that is not meant to land (`git rm --cached`, then commit), and hand off again.");
        }
    }

    /** A pull, or a merge of a base that was then rewritten, brings commits that are neither the mission's nor the base's. */
    private void warnOfMergedIn(List<Commit> commits, List<String> warnings) {
        Set<String> merged = commits.stream()
                .flatMap(commit -> commit.parents().stream().skip(1))
                .collect(Collectors.toSet());
        List<String> foreign = commits.stream()
                .filter(commit -> merged.contains(commit.hash()))
                .map(Commit::named)
                .toList();
        if (!foreign.isEmpty()) {
            warnings.add("The branch has merged in commits that the base does not have, and they would land with it: "
                    + DisplayText.list(foreign) + ". Unless they are part of the work, tell the person.");
            locked.log(EventKind.MERGED_IN, DisplayText.list(foreign));
        }
    }

    /** The person may commit to the base at any time, so this refuses only where the mission has nothing to show. */
    private void warnOfCommitsOnBase(String base, boolean branchIsEmpty, List<String> warnings) {
        // A remote's base gets other people's commits all the time, and no Worker's.
        if (base.equals(mission.baseCommit()) || mission.remotes().isPresent()) {
            return;
        }
        List<String> foreign = project.commits().madeOn(base, mission.baseCommit(), 50).stream()
                .filter(commit -> !Proof.isClaimedBy(commit))
                .map(Commit::named)
                .toList();
        if (foreign.isEmpty()) {
            return;
        }
        String found = "the base branch " + mission.baseBranch().orElseThrow() + " has commits that no mission proved: "
                + DisplayText.list(foreign) + ". If the Worker made one there by mistake, cherry-pick it in "
                + place.root() + " and tell the person, who decides about the base.";
        if (branchIsEmpty) {
            throw locked.refusal(mission.branch() + " has no changes, while " + found);
        }
        warnings.add("Since this mission began, " + found);
        locked.log(EventKind.BASE_COMMITS, DisplayText.list(foreign));
    }

    private List<Commit> unpushed(List<Commit> commits) {
        Set<String> pushed = new PushedWork(project, mission).commits();
        return commits.stream()
                .filter(commit -> !pushed.contains(commit.hash()))
                .toList();
    }
}
