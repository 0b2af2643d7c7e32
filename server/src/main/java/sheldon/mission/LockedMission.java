package sheldon.mission;

import java.io.File;
import java.util.Arrays;
import sheldon.contract.ContractAndConfig;
import sheldon.git.Branches;
import sheldon.git.Commits;
import sheldon.git.Project;
import sheldon.io.EnvironmentException;
import sheldon.io.Ids;
import sheldon.io.Progress;
import sheldon.io.RefusalException;
import sheldon.proof.FileClock;

/** One lifecycle step's hold on a mission: the state, which only it may change, and the means to do so. */
final class LockedMission {
    private static final int SPARE_MEGABYTES = 8;

    final Project project;
    final Mission mission;
    final MissionFolder folder;
    final SealedStore vault;
    final Progress progress;
    final StepRunner steps;
    private final String verb;

    LockedMission(StepRunner steps, String verb, Mission mission, Progress progress) {
        this.steps = steps;
        this.project = steps.project;
        this.verb = verb;
        this.mission = mission;
        this.folder = new MissionFolder(project, mission.id());
        this.vault = new SealedStore(project, mission.id());
        this.progress = progress;
    }

    void require(Phase... allowed) {
        if (!Arrays.asList(allowed).contains(mission.phase())) {
            throw refusal("it is " + mission.phase() + (mission.isQueued() ? " and queued" : "") + ". Next step: "
                    + NextStep.of(mission));
        }
    }

    RefusalException refusal(String why) {
        return new RefusalException("Cannot " + verb + " " + Ids.brief(mission.id()) + ": " + why);
    }

    /**
     * For a step that acts on git: a full disk or a read-only folder stops it while nothing has changed. It asks for room to
     * spare, since a checkout that runs out of space leaves half of its files behind.
     */
    void requireWritable() {
        File disk = project.root().toFile();
        if (disk.getTotalSpace() > 0 && disk.getUsableSpace() < SPARE_MEGABYTES << 20) {
            throw new EnvironmentException("There is no space to work in " + project.root() + ": less than "
                    + SPARE_MEGABYTES + " MB is free. Free some, then try again.");
        }
        FileClock.now(folder.path());
    }

    void save(String event, String detail) {
        steps.save(mission);
        folder.log(event, detail);
    }

    void notice(String what) {
        steps.notices.accept(new Notice(mission.id(), mission.goal(), what));
    }

    ContractAndConfig terms() {
        return steps.store.terms(mission);
    }

    Workspace workspace() {
        return new Workspace(this);
    }

    Branches branches() {
        return new Branches(project.git());
    }

    Commits history() {
        return new Commits(project.git());
    }

    /** The base branch as it is now. */
    Branches.Tip base() {
        String name = mission.baseBranch().orElseThrow();
        return branches()
                .tip(name)
                .orElseThrow(() -> refusal(
                        "its base branch " + name + " is gone. Create that branch again, or abort the mission."));
    }

    <T> StepResult<T> outcome(T detail) {
        return new StepResult<>(mission, detail);
    }
}
