package sheldon.mission;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sheldon.git.Branches;
import sheldon.git.Change;
import sheldon.git.Commits;
import sheldon.git.Diffs;
import sheldon.git.Git;
import sheldon.git.Project;
import sheldon.io.RefusalException;
import sheldon.mission.state.Mission;
import sheldon.mission.state.Phase;
import sheldon.mission.view.DiffPage;

/** A mission's own changes: from where it left the base to its branch's tip. */
public final class MissionDiff {
    private final Diffs diffs;
    private final String from;
    private final String to;

    MissionDiff(Project project, Mission mission) {
        Git git = project.git();
        var history = new Commits(git);
        diffs = new Diffs(git);
        Optional<String> last = mission.lastTip().or(() -> mission.handedOff());
        Optional<String> tip = new Branches(git).tip(mission.branch()).map(Branches.Tip::commit);
        to = (mission.phase() == Phase.DONE ? last.or(() -> tip) : tip.or(() -> last))
                .orElseThrow(() -> new RefusalException("The branch " + mission.branch()
                        + " does not exist, so there is no diff. Call read for the mission's records."));
        // A Worker may have brought the base in since the last handoff.
        from = mission.baseRef()
                .filter(base -> mission.phase() == Phase.IMPLEMENTING)
                .flatMap(base -> history.mergeBase(base, to))
                .orElse(mission.baseCommit());
    }

    /** The commit that the changes lead to. */
    public String commit() {
        return to;
    }

    public String stat() {
        return stat(null);
    }

    public String stat(@Nullable String path) {
        return diffs.stat(from, to, path);
    }

    public List<Change> files() {
        return diffs.changes(from, to);
    }

    public DiffPage page(@Nullable String path, long offset, int size) {
        return DiffPage.of(diffs.patch(from, to, path, offset, size), offset);
    }
}
