package sheldon.mission.lifecycle;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import sheldon.contract.Config;
import sheldon.git.Blobs;
import sheldon.git.Branches;
import sheldon.git.Commit;
import sheldon.io.DisplayText;
import sheldon.io.TextFiles;
import sheldon.mission.state.EventKind;
import sheldon.mission.state.Mission;
import sheldon.mission.state.StateField;
import sheldon.mission.store.LockedMission;
import sheldon.mission.workspace.UserFileFilter;
import sheldon.mission.workspace.Workspace;
import sheldon.proof.ForbiddenChanges;
import sheldon.proof.Proof;

/** Looks through a branch that is being handed off, and takes out of its commits what is not the mission's. */
final class BranchCheck {
    private final LockedMission step;
    private final Mission mission;
    private final UserFileFilter sweep;
    private final List<String> warnings;

    /** The warnings get what it changed and what it noticed. */
    BranchCheck(LockedMission step, UserFileFilter sweep, List<String> warnings) {
        this.step = step;
        this.mission = step.mission;
        this.sweep = sweep;
        this.warnings = warnings;
    }

    /** Refuses what must never land, and returns the commit to validate. */
    String run(boolean blocked) {
        Map<String, Branches.Tip> tips =
                step.branches().tips(mission.baseBranch().orElseThrow(), mission.branch());
        String base = Optional.ofNullable(tips.get(mission.baseBranch().orElseThrow()))
                .orElseGet(step::base)
                .commit();
        Branches.Tip own = Objects.requireNonNull(tips.get(mission.branch()));
        step.records.trees.note(own);
        String tip = own.commit();
        List<Commit> commits = step.history().between(base, tip);
        Optional<String> dropped = mission.takenFromBase().stream()
                .filter(taken ->
                        commits.stream().anyMatch(commit -> commit.hash().equals(taken)))
                .findFirst();
        if (dropped.isPresent()) {
            throw step.refusal(
                    "its base was rewritten, and the branch would bring back commits that the base dropped. Commit the work,"
                            + " move it over with `git rebase --onto " + Commit.brief(base) + " "
                            + Commit.brief(dropped.get()) + "`, and hand off again.");
        }
        String start = commits.stream().anyMatch(commit -> commit.parents().contains(base))
                ? base
                : step.history()
                        .mergeBase(base, tip)
                        .orElseThrow(
                                () -> step.refusal("the branch no longer shares history with its base. Reset it to "
                                        + Commit.brief(mission.baseCommit())
                                        + " with --soft, commit, and hand off again."));
        ForbiddenChanges inspection = ForbiddenChanges.of(step.project.git(), step.terms(), start, tip, commits);
        List<String> swept = sweep.among(inspection.changedPaths());
        if (!swept.isEmpty() && !changesConfig(swept, tip)) {
            tip = sweep.fromCommits(start, commits, swept);
            warnings.add("Taken out of the commits, since they are the person's or Sheldon's: "
                    + DisplayText.list(swept) + ". The files are untouched.");
            inspection = ForbiddenChanges.of(
                    step.project.git(), step.terms(), start, tip, step.history().between(base, tip));
        }
        Optional<String> refusal = inspection.refusal(start);
        if (refusal.isPresent()) {
            throw step.refusal("this work must not land.\n" + refusal.get());
        }
        noticeCommitsOnBase(base, inspection.isEmpty() && !blocked);
        noticeMergedIn(commits);
        noticeLitter(inspection);
        if (inspection.isEmpty() && !blocked) {
            warnings.add("The branch changes nothing. The work belongs in " + new Workspace(step).root() + ".");
        }
        if (!start.equals(mission.baseCommit())) {
            // A run's signals are counted from the base commit, which it does not name.
            step.vault.evidence().clear();
        }
        mission.set(StateField.BASE_COMMIT, start);
        return tip;
    }

    /** The user's uncommitted config may have been swept up; a config that differs from the sealed one was edited. */
    private boolean changesConfig(List<String> swept, String tip) {
        if (!swept.contains(Config.PATH)) {
            return false;
        }
        return !TextFiles.normalize(
                        new Blobs(step.project.git()).text(tip, Config.PATH).orElse(""))
                .equals(step.terms().config().text());
    }

    /** A lock file may belong in the commit, so this only warns, while the Worker can still mend it at no cost. */
    private void noticeLitter(ForbiddenChanges inspection) {
        List<String> litter = step.vault.surroundings().get().litter().stream()
                .filter(inspection::adds)
                .toList();
        if (!litter.isEmpty()) {
            warnings.add(
                    "The commits hold files that the checks wrote: " + DisplayText.list(litter)
                            + ". If the checks rewrite one, their run is void. Take out any that is not meant to land (`git rm --cached`, then commit), and hand off again.");
        }
    }

    /** A pull, or a merge of a base that was then rewritten, brings commits that are neither the mission's nor the base's. */
    private void noticeMergedIn(List<Commit> commits) {
        Set<String> merged = commits.stream()
                .flatMap(commit -> commit.parents().stream().skip(1))
                .collect(Collectors.toSet());
        List<String> foreign = commits.stream()
                .filter(commit -> merged.contains(commit.hash()))
                .map(BranchCheck::named)
                .toList();
        if (!foreign.isEmpty()) {
            warnings.add("The branch has merged in commits that the base does not have, and they would land with it: "
                    + DisplayText.list(foreign) + ". Unless they are part of the work, tell the person.");
            step.folder.log(EventKind.MERGED_IN, DisplayText.list(foreign));
        }
    }

    private static String named(Commit commit) {
        return Commit.brief(commit.hash()) + " \""
                + DisplayText.line(commit.message().lines().findFirst().orElse(""), 50) + "\"";
    }

    /** The person may commit to the base at any time, so this refuses only where the mission has nothing to show. */
    private void noticeCommitsOnBase(String base, boolean branchIsEmpty) {
        if (base.equals(mission.baseCommit())) {
            return;
        }
        List<String> foreign = step.history().madeOn(base, mission.baseCommit(), 50).stream()
                .filter(commit -> !Proof.isClaimedBy(commit))
                .map(BranchCheck::named)
                .toList();
        if (foreign.isEmpty()) {
            return;
        }
        String found = "the base branch " + mission.baseBranch().orElseThrow() + " has commits that no mission proved: "
                + DisplayText.list(foreign) + ". If the Worker made one there by mistake, cherry-pick it in "
                + new Workspace(step).root() + " and tell the person, who decides about the base.";
        if (branchIsEmpty) {
            throw step.refusal(mission.branch() + " has no changes, while " + found);
        }
        warnings.add("Since this mission began, " + found);
        step.folder.log(EventKind.BASE_COMMITS, DisplayText.list(foreign));
    }
}
