package sheldon.mission.lifecycle;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import sheldon.contract.ContractAndConfig;
import sheldon.git.Project;
import sheldon.io.DisplayText;
import sheldon.io.Lock;
import sheldon.mission.state.Isolation;
import sheldon.mission.state.Mission;
import sheldon.mission.store.Dependencies;
import sheldon.mission.store.LockedMission;
import sheldon.mission.store.MissionStore;
import sheldon.mission.workspace.Workspace;

/** Shares out the checkout and the slots for worktrees among missions. */
final class WorkspaceClaim {
    private final LockedMission locked;
    private final Mission mission;
    private final Project project;
    private final MissionStore store;
    private final Dependencies dependencies;
    private final Consumer<Mission> recoverOther;
    private final Workspace workspace;

    WorkspaceClaim(
            LockedMission locked,
            Project project,
            MissionStore store,
            Dependencies dependencies,
            Consumer<Mission> recoverOther,
            Workspace workspace) {
        this.locked = locked;
        this.project = project;
        this.store = store;
        this.dependencies = dependencies;
        this.recoverOther = recoverOther;
        this.workspace = workspace;
        this.mission = locked.state();
    }

    /** Records the hold, or says what it waits for: a dependency, the checkout or a slot. */
    Optional<String> claim(ContractAndConfig terms, boolean again) {
        Optional<String> waiting = again ? Optional.empty() : dependencies.obstacle(mission);
        if (waiting.isPresent()) {
            return waiting;
        }
        return hold(terms, again, () -> locked.edit().beginStart(!again));
    }

    /** The same for a mission that has started before, and gave its workspace back when it was pushed. */
    Optional<String> reclaim(ContractAndConfig terms) {
        return hold(terms, false, () -> {});
    }

    private Optional<String> hold(ContractAndConfig terms, boolean again, Runnable onceHeld) {
        store.live().stream().filter(other -> !other.id().equals(mission.id())).forEach(recoverOther);
        return Lock.holding(project.gitFolder().resolve("sheldon/holds.lock"), () -> {
            Optional<String> obstacle = again ? Optional.empty() : noRoom(terms).or(workspace::reserve);
            if (obstacle.isEmpty()) {
                onceHeld.run();
                locked.save();
            }
            return obstacle;
        });
    }

    private Optional<String> noRoom(ContractAndConfig terms) {
        List<String> holders = store.live().stream()
                .filter(other -> other.holdsWorkspace() && other.isolation() == mission.isolation())
                .map(other -> other.id() + " (" + other.phase() + ")")
                .toList();
        if (mission.isolation() == Isolation.CHECKOUT) {
            return holders.stream()
                    .findFirst()
                    .map(holder -> "mission " + holder + " holds the checkout. Finish or abort that one,"
                            + " or create this mission with isolation \"worktree\".");
        }
        return holders.size() < terms.config().maxParallel()
                ? Optional.empty()
                : Optional.of("it waits for a slot: max_parallel is "
                        + terms.config().maxParallel() + ", taken by " + DisplayText.list(holders) + ".");
    }
}
