package sheldon.mission.store;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sheldon.contract.Config;
import sheldon.git.Branches;
import sheldon.git.Project;
import sheldon.io.DisplayText;
import sheldon.io.Ids;
import sheldon.io.RefusalException;
import sheldon.mission.state.Mission;

/** Chooses the branch that a mission starts from and lands on. It never fetches. */
public final class BaseBranchChooser {
    private BaseBranchChooser() {}

    public static Branches.Tip choose(Project project, MissionStore store, @Nullable String asked) {
        var branches = new Branches(project.git());
        String named = asked == null ? Config.read(project).baseBranch() : asked;
        if (named != null) {
            return Optional.of(named)
                    .filter(Branches::isValidName)
                    .flatMap(branches::tip)
                    .orElseThrow(
                            () -> new RefusalException("There is no local branch `" + DisplayText.line(named, 80) + "`"
                                    + (asked == null ? ", which " + Config.PATH + " names as base_branch" : "")
                                    + ". Create it with a commit on it, or name another base."));
        }
        return branches.usualBase().orElseGet(() -> current(branches, store));
    }

    /** While a mission holds the checkout, its base stands for the current branch. */
    private static Branches.Tip current(Branches branches, MissionStore store) {
        String current = branches.current()
                .flatMap(name -> missionOn(name, store).map(Mission::baseBranch).orElse(Optional.of(name)))
                .orElseThrow(() -> new RefusalException(
                        "Sheldon cannot tell the base branch: there is no main or master, and the checkout"
                                + " is not on a branch of yours. Give `base`, or set base_branch in " + Config.PATH
                                + "."));
        return branches.tip(current)
                .orElseThrow(() -> new RefusalException(
                        "The branch " + current + " has no commit yet. Make a first commit, then try again."));
    }

    static Optional<Mission> missionOn(String branch, MissionStore store) {
        return Ids.atEndOf(branch)
                .flatMap(store::find)
                .filter(mission -> mission.branch().equals(branch));
    }
}
