package sheldon.mission.landing;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import sheldon.forge.Forge;
import sheldon.forge.ReviewStatus;
import sheldon.git.Branches;
import sheldon.git.Commit;
import sheldon.git.Project;
import sheldon.io.DisplayText;
import sheldon.io.SheldonException;
import sheldon.mission.state.Mission;
import sheldon.mission.store.LockedMission;
import sheldon.mission.store.MissionBranches;
import sheldon.mission.workspace.WorkspaceRelease;
import sheldon.scan.Secrets;

/** Follows a pull request to its end. Only git decides that it has landed; the forge adds what people and CI said. */
public final class Sync {

    private final LockedMission locked;
    private final Mission mission;
    private final Project project;
    private final MissionBranches branches;
    private final PullRequest pullRequest;
    private final WorkspaceRelease release;

    public Sync(
            LockedMission locked,
            Project project,
            MissionBranches branches,
            PullRequest pullRequest,
            WorkspaceRelease release) {
        this.locked = locked;
        this.mission = locked.state();
        this.project = project;
        this.branches = branches;
        this.pullRequest = pullRequest;
        this.release = release;
    }

    /** Fetches the base, and ends the mission if it has landed there. */
    public boolean endIfLanded() {
        boolean landed = mission.isPushed() && pullRequest.endIfLanded(branches.fetchBase());
        if (landed) {
            release.afterEnd();
        }
        return landed;
    }

    public Synced run() {
        if (!mission.isPushed()) {
            return Synced.of(mission, "It is " + mission.phase() + ", with no pull request to follow.", null);
        }
        if (endIfLanded()) {
            return Synced.of(
                    mission,
                    "It has landed on " + branches.base().branch() + " as "
                            + Commit.brief(mission.mergeCommit().orElseThrow()) + ".",
                    null);
        }
        Optional<Branches.Tip> remote = pullRequest.fetchBranch();
        List<String> others = remote.map(this::othersCommits).orElse(List.of());
        Forge forge = pullRequest.forge();
        Optional<ReviewStatus> review = Optional.empty();
        String problem = null;
        try {
            review = forge.review(mission.branch(), mission.baseBranch().orElseThrow());
        } catch (SheldonException e) {
            problem = SheldonException.describe(e);
        }
        review.map(ReviewStatus::url)
                .filter(url -> !mission.pullRequest().equals(Optional.of(url)))
                .ifPresent(url -> {
                    locked.edit().recordPullRequest(url);
                    locked.save();
                });
        String status = status(remote.isPresent(), review, forge.showsReviews() && problem == null)
                + (others.isEmpty()
                        ? ""
                        : " Others have pushed commits that its proof does not cover; revise takes them in.")
                + (forge.showsReviews()
                        ? ""
                        : " Sheldon reads CI, comments and whether it was closed only on GitHub, through gh.");
        return new Synced(
                mission.id(),
                mission.phase(),
                mission.pullRequest().orElse(null),
                status,
                others,
                review.map(ReviewStatus::failedJobs).orElse(List.of()),
                review.map(ReviewStatus::comments).orElse(List.of()),
                problem);
    }

    private String status(boolean hasBranch, Optional<ReviewStatus> review, boolean forgeAnswered) {
        Branches.Tip base = branches.base();
        ReviewStatus.State state = review.map(ReviewStatus::state).orElse(null);
        if (pullRequest.hasProofOn(base)) {
            return "An earlier version has landed on " + base.branch()
                    + ". The mission has later work, so it stays open;"
                    + " once that is validated, merge offers it in a new pull request.";
        }
        if (state == ReviewStatus.State.MERGED) {
            return "Its pull request was merged, but " + base.branch()
                    + " does not have its proof file as it was pushed,"
                    + " as after a revert. The person can revise or abort it.";
        }
        if (!hasBranch) {
            return "It has not landed, and its branch is not on " + pullRequest.remoteName()
                    + ": it was deleted, or the push failed."
                    + " Its commits are kept here, and merge pushes them again.";
        }
        if (state == ReviewStatus.State.CLOSED) {
            return "Its pull request was closed without being merged. The person can abort it, revise it, or have merge reopen it.";
        }
        return review.map(open -> describe(open, base))
                .orElse(
                        forgeAnswered
                                ? "Its branch is pushed, but has no pull request. Call merge, which opens one."
                                : "It has not landed yet.");
    }

    private static String describe(ReviewStatus open, Branches.Tip base) {
        return "Its pull request is open, with "
                + DisplayText.count(open.comments().size(), "comment") + "."
                + (open.failedJobs().isEmpty()
                        ? ""
                        : " CI is red: " + DisplayText.count(open.failedJobs().size(), "job") + " failed.")
                + (open.runningJobs() == 0
                        ? ""
                        : " CI is still running " + DisplayText.count(open.runningJobs(), "job") + ".")
                + (open.conflicts() ? " It conflicts with " + base.branch() + "; revise brings that in." : "");
    }

    private List<String> othersCommits(Branches.Tip remote) {
        Set<String> known = mission.pushes().stream()
                .flatMap(push -> project.commits().hashes(push.base() + ".." + push.commit()).stream())
                .collect(Collectors.toSet());
        return project.commits().between(branches.base().commit(), remote.commit()).stream()
                .filter(commit -> !known.contains(commit.hash()))
                .map(commit -> DisplayText.line(
                        Secrets.mask(Commit.brief(commit.hash()) + " " + commit.author() + ": " + commit.subject()),
                        200))
                .toList();
    }
}
