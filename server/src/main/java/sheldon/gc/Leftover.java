package sheldon.gc;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sheldon.mission.state.MissionSummary;
import sheldon.mission.state.Phase;
import sheldon.report.Excerpts;

/**
 * A branch, worktree or saved tip of a mission that has ended.
 *
 * @param name a ref's full name, or a folder relative to the root
 * @param unmerged how many of its commits are on none of the user's own branches
 * @param ignored in a worktree, the git-ignored files that go with it
 * @param kept why it is not deleted; null if it is, or would be
 */
public record Leftover(
        Kind kind,
        String name,
        String commit,
        String missionId,
        Phase phase,
        String goal,
        Instant endedAt,
        int unmerged,
        List<String> ignored,
        @Nullable String kept) {

    /** In the order of deletion: a worktree holds its branch. */
    public enum Kind {
        WORKTREE,
        BRANCH,
        SAVED_TIP
    }

    static Leftover of(Kind kind, String name, String commit, MissionSummary mission) {
        return new Leftover(
                kind,
                name,
                commit,
                mission.id(),
                mission.phase(),
                Excerpts.goal(mission.goal()),
                mission.updatedAt(),
                0,
                List.of(),
                null);
    }

    /** Whether it holds anything that exists nowhere else. */
    public boolean isMarked() {
        return unmerged > 0 || !ignored.isEmpty();
    }

    public boolean goes() {
        return kept == null;
    }

    Leftover withUnmerged(int commits) {
        return new Leftover(kind, name, commit, missionId, phase, goal, endedAt, commits, ignored, kept);
    }

    Leftover withIgnored(List<String> files) {
        return new Leftover(kind, name, commit, missionId, phase, goal, endedAt, unmerged, files, kept);
    }

    /** The first reason given is the one that is shown. */
    Leftover keep(String why) {
        return goes()
                ? new Leftover(kind, name, commit, missionId, phase, goal, endedAt, unmerged, ignored, why)
                : this;
    }
}
