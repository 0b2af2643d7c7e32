package sheldon.mission.store;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import sheldon.git.Branches;
import sheldon.git.Project;
import sheldon.io.DisplayText;
import sheldon.mission.state.Mission;

/** What the person may not expect of a new mission's base. Nothing is fetched. */
public final class BaseNotes {
    private final Project project;
    private final MissionStore store;

    public BaseNotes(Project project, MissionStore store) {
        this.project = project;
        this.store = store;
    }

    /** A base that was asked for by name is no surprise, but its age can be. */
    public List<String> of(Mission mission, boolean askedFor) {
        String base = mission.baseBranch().orElseThrow();
        return Stream.of(askedFor ? Optional.<String>empty() : otherBranch(base), behindRemote(mission, base))
                .flatMap(Optional::stream)
                .toList();
    }

    private Optional<String> otherBranch(String base) {
        Optional<String> current = project.branches().current();
        if (current.filter(branch -> branch.equals(base)
                        || BaseBranchChooser.missionOn(branch, store).isPresent())
                .isPresent()) {
            return Optional.empty();
        }
        return lacking(base, "HEAD")
                .map(commits ->
                        "The checkout is on " + current.orElse("a detached HEAD") + ", but the mission starts from "
                                + base + " and lands there, without the checkout's " + commits + "."
                                + current.map(branch -> " If that is not meant, abort it and create it with base \""
                                                + branch + "\".")
                                        .orElse(""));
    }

    /** A mission that lands through a pull request starts from the remote's branch. */
    private Optional<String> behindRemote(Mission mission, String base) {
        return project.branches()
                .upstream(base)
                .flatMap(upstream -> lacking(base, upstream)
                        .map(commits -> base + " lacks " + commits + " that "
                                + upstream.replaceFirst("^refs/(remotes|heads)/", "")
                                + " has. To start with them, the person updates " + base + " before approval."))
                .filter(note -> !new ConfigChooser(project, store)
                        .choose(mission)
                        .config()
                        .landing()
                        .isPullRequest());
    }

    private Optional<String> lacking(String base, String other) {
        return project.commits()
                .resolve(other)
                .map(tip -> project.commits()
                        .hashes(Branches.ref(base) + ".." + tip)
                        .size())
                .filter(count -> count > 0)
                .map(count -> DisplayText.count(count, "commit"));
    }
}
