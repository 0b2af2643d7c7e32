package sheldon.mission.lifecycle;

import java.util.List;
import java.util.Optional;
import sheldon.contract.Config;
import sheldon.git.Branches;
import sheldon.git.Commit;
import sheldon.git.Commits;
import sheldon.git.Project;
import sheldon.io.Disk;
import sheldon.io.DisplayText;
import sheldon.io.EnvironmentException;
import sheldon.io.Ids;
import sheldon.io.Json;
import sheldon.io.RefusalException;
import sheldon.io.TextFiles;
import sheldon.io.UsageException;
import sheldon.mission.state.EventKind;
import sheldon.mission.state.Isolation;
import sheldon.mission.state.Mission;
import sheldon.mission.state.MissionEditor;
import sheldon.mission.state.Origin;
import sheldon.mission.state.Phase;
import sheldon.mission.store.BaseBranchChooser;
import sheldon.mission.store.ConfigChooser;
import sheldon.mission.store.Dependencies;
import sheldon.mission.store.MissionFolder;
import sheldon.mission.store.MissionStore;
import sheldon.mission.store.StatusFile;

/** Makes a mission's branch and folder, and leaves the checkout alone. */
public final class Creation {
    private static final int MAX_GOAL = 20_000;

    private final Project project;
    private final MissionStore store;
    private final StatusFile status;
    private final Dependencies graph;

    public Creation(Project project, MissionStore store, StatusFile status, Dependencies graph) {
        this.project = project;
        this.store = store;
        this.status = status;
        this.graph = graph;
    }

    public Mission create(NewMission request) {
        String goal = request.goal().strip();
        if (goal.isEmpty() || goal.length() > MAX_GOAL) {
            throw new UsageException(
                    "A goal must have 1 to " + MAX_GOAL + " characters. Put the details in the contract.");
        }
        var branches = new Branches(project.git());
        Optional<Mission> earlier = Optional.ofNullable(request.from()).map(this::aborted);
        List<String> dependencies = request.dependsOn().isEmpty()
                ? earlier.map(Mission::dependsOn).orElse(List.of())
                : request.dependsOn().stream().map(store::resolve).distinct().toList();
        earlier.ifPresent(old -> graph.refuseCycle(old.id(), dependencies));
        Branches.Tip base = BaseBranchChooser.choose(
                project,
                store,
                request.base() != null
                        ? request.base()
                        : earlier.flatMap(Mission::baseBranch).orElse(null));
        String start = earlier.map(old -> lastCommit(old, branches)).orElse(base.commit());

        Config config = new ConfigChooser(project, store).choose(base.branch()).config();
        String id = Ids.next();
        var folder = new MissionFolder(project, id);
        Mission mission = MissionEditor.create(new Origin(
                id,
                goal,
                config.branchPrefix() + id,
                base.branch(),
                base.commit(),
                project.relative(folder.contract()),
                Optional.ofNullable(request.isolation())
                        .or(() -> earlier.map(Mission::isolation))
                        .or(this::isolationThatTheHostNeeds)
                        .orElse(config.prefersWorktree() ? Isolation.WORKTREE : Isolation.CHECKOUT),
                dependencies,
                request.epic() != null
                        ? request.epic()
                        : earlier.flatMap(Mission::epic).orElse(null),
                earlier.orElse(null)));
        String contract = earlier.flatMap(
                        old -> TextFiles.readIfPresent(new MissionFolder(project, old.id()).contract()))
                .orElse("# Contract for mission " + id + "\n\nGoal: " + DisplayText.line(goal, MAX_GOAL) + "\n"
                        + (request.notes().isBlank()
                                ? ""
                                : "\n" + request.notes().strip() + "\n"));

        project.hideRecords();
        // The folder is filled under another name, so that no reader and no crash sees half a mission.
        var draft = new MissionFolder(project, "." + id);
        try {
            Disk.write(draft.contract(), contract);
            Disk.write(draft.state(), Json.pretty(mission.json()));
            createBranch(mission.branch(), start);
            earlier.ifPresent(old -> store.hiddenChecks(id).copyFrom(store.hiddenChecks(old.id())));
            Disk.move(draft.path(), folder.path());
        } finally {
            Disk.delete(draft.path());
        }
        status.saved(mission);
        folder.log(EventKind.CREATED, "from " + base.branch() + " at " + Commit.brief(start));
        return mission;
    }

    /** Git refuses a name that a hook forbids, and one below another branch, as feat/x is below feat. */
    private void createBranch(String branch, String start) {
        try {
            project.branches().create(branch, start);
        } catch (EnvironmentException e) {
            throw new EnvironmentException(
                    e.getMessage() + " If the name is the cause, set another branch_prefix in " + Config.PATH + ".", e);
        }
    }

    private Mission aborted(String prefix) {
        Mission old = store.load(store.resolve(prefix));
        if (old.phase() != Phase.ABORTED) {
            throw new RefusalException("Cannot carry on from " + store.shortId(old.id()) + ": it is " + old.phase()
                    + ", not aborted. Resume it, or leave out `from`.");
        }
        return old;
    }

    private String lastCommit(Mission old, Branches branches) {
        return branches.tip(old.branch())
                .map(Branches.Tip::commit)
                .or(() -> old.lastTip().flatMap(new Commits(project.git())::resolve))
                .orElseThrow(() -> new RefusalException("Cannot carry on from " + store.shortId(old.id())
                        + ": its commits are gone. Leave out `from`."));
    }

    /** Claude Code lets a background conversation write in linked worktrees only. */
    private Optional<Isolation> isolationThatTheHostNeeds() {
        return project.environment()
                .get("CLAUDE_JOB_DIR")
                .filter(job -> project.gitFolder().equals(project.commonGitFolder()))
                .map(job -> Isolation.WORKTREE);
    }
}
