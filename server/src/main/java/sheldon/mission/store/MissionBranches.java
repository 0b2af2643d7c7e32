package sheldon.mission.store;

import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sheldon.git.Branches;
import sheldon.git.Project;
import sheldon.mission.state.Mission;

/** A mission's branch and its base, as git has them now. */
public final class MissionBranches {
    private final LockedMission locked;
    private final Mission mission;
    private final Project project;

    /** Both branches at one moment. The mission's own may have been deleted. */
    public record Tips(Branches.Tip base, Branches.@Nullable Tip own) {}

    public MissionBranches(LockedMission locked, Project project) {
        this.locked = locked;
        this.mission = locked.state();
        this.project = project;
    }

    public Branches.Tip base() {
        return tips().base();
    }

    public Optional<Branches.Tip> own() {
        return project.branches().tip(mission.branch());
    }

    public Tips tips() {
        String name = mission.baseBranch().orElseThrow();
        Map<String, Branches.Tip> tips = project.branches().tips(name, mission.branch());

        Branches.Tip base = tips.get(name);
        if (base == null) {
            throw locked.refusal(
                    "its base branch " + name + " is gone. Create that branch again, or abort the mission.");
        }
        return new Tips(base, tips.get(mission.branch()));
    }

    /** For a commit's full hash. */
    public String treeOf(String commit) {
        return project.commits().tree(commit);
    }
}
