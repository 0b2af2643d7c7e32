package sheldon.mission.store;

import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sheldon.git.Branches;
import sheldon.git.Project;
import sheldon.git.Remote;
import sheldon.io.DisplayText;
import sheldon.io.EnvironmentException;
import sheldon.io.RefusalException;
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
        return baseAmong(project.branches().tips(mission.baseBranch().orElseThrow()));
    }

    public Optional<Branches.Tip> own() {
        return project.branches().tip(mission.branch());
    }

    public Tips tips() {
        String name = mission.baseBranch().orElseThrow();
        Map<String, Branches.Tip> tips = project.branches().tips(name, mission.branch());
        return new Tips(baseAmong(tips), tips.get(mission.branch()));
    }

    private Branches.Tip baseAmong(Map<String, Branches.Tip> tips) {
        String name = mission.baseBranch().orElseThrow();

        Branches.Tip base =
                mission.remotes().isPresent() ? remote().lastFetched(name).orElseGet(this::fetchBase) : tips.get(name);
        if (base == null) {
            throw locked.refusal("its base branch " + name
                    + " is gone. Create that branch again; or call abort, then create with from=" + mission.id()
                    + " and another base.");
        }
        return base;
    }

    /** For a mission that lands through a pull request. */
    public Branches.Tip fetchBase() {
        String name = mission.baseBranch().orElseThrow();
        return remote().fetch(name)
                .orElseThrow(
                        () -> new RefusalException(
                                "The remote " + remote().name() + " has no branch " + name
                                        + " for a pull request to land on. Push that branch, or abort the mission and create one with another base."));
    }

    /** Before a start: fetches a base that is on a remote, and notes what the person would not expect of it. */
    public void refreshBase() {
        if (mission.remotes().isEmpty()) {
            return;
        }
        String name = mission.baseBranch().orElseThrow();
        new Remote(project, mission.remotes().orElseThrow().push()).addresses();
        try {
            fetchBase();
        } catch (EnvironmentException e) {
            locked.note("It starts on "
                    + remote().lastFetched(name).orElseThrow(() -> e).branch() + " as last fetched. " + e.getMessage());
        }
        Branches.Tip base = base();
        project.branches()
                .tip(name)
                .map(local -> project.commits()
                        .hashes(base.commit() + ".." + local.commit())
                        .size())
                .filter(ahead -> ahead > 0)
                .ifPresent(ahead -> locked.note("It starts on " + base.branch() + ", without the "
                        + DisplayText.count(ahead, "commit") + " that only the local " + name + " has."));
    }

    private Remote remote() {
        return new Remote(project, mission.remotes().orElseThrow().base());
    }

    /** For a commit's full hash. */
    public String treeOf(String commit) {
        return project.commits().tree(commit);
    }
}
