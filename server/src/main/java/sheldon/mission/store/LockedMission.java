package sheldon.mission.store;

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
import sheldon.mission.state.EventKind;
import sheldon.mission.state.Mission;
import sheldon.mission.state.NextStep;
import sheldon.mission.state.Notice;
import sheldon.mission.state.Phase;
import sheldon.mission.state.StepResult;
import sheldon.proof.FileClock;

/** One lifecycle step's hold on a mission: the state, which only it may change, and the means to do so. */
public final class LockedMission {
    private static final int SPARE_MEGABYTES = 8;

    public final Project project;
    public final Mission mission;
    public final MissionFolder folder;
    public final SealedStore vault;
    public final Progress progress;
    public final MissionRecords records;
    private final String verb;

    public LockedMission(MissionRecords records, String verb, Mission mission, Progress progress) {
        this.records = records;
        this.project = records.project;
        this.verb = verb;
        this.mission = mission;
        this.folder = new MissionFolder(project, mission.id());
        this.vault = new SealedStore(project, mission.id());
        this.progress = progress;
    }

    public void require(Phase... allowed) {
        if (!Arrays.asList(allowed).contains(mission.phase())) {
            throw refusal("it is " + mission.phase() + (mission.isQueued() ? " and queued" : "") + ". Next step: "
                    + NextStep.of(mission));
        }
    }

    public RefusalException refusal(String why) {
        return new RefusalException("Cannot " + verb + " " + Ids.brief(mission.id()) + ": " + why);
    }

    /**
     * For a step that acts on git: a full disk or a read-only folder stops it while nothing has changed. It asks for room to
     * spare, since a checkout that runs out of space leaves half of its files behind.
     */
    public void requireWritable() {
        File disk = project.root().toFile();
        if (disk.getTotalSpace() > 0 && disk.getUsableSpace() < SPARE_MEGABYTES << 20) {
            throw new EnvironmentException("There is no space to work in " + project.root() + ": less than "
                    + SPARE_MEGABYTES + " MB is free. Free some, then try again.");
        }
        FileClock.now(folder.path());
    }

    public void save(EventKind event, String detail) {
        records.save(mission);
        folder.log(event, detail);
    }

    public void notice(String what) {
        records.notices.accept(new Notice(mission.id(), mission.goal(), what));
    }

    public ContractAndConfig terms() {
        return records.store.terms(mission);
    }

    public Branches branches() {
        return new Branches(project.git());
    }

    public Commits history() {
        return new Commits(project.git());
    }

    /** The base branch as it is now. */
    public Branches.Tip base() {
        String name = mission.baseBranch().orElseThrow();
        return branches()
                .tip(name)
                .orElseThrow(() -> refusal(
                        "its base branch " + name + " is gone. Create that branch again, or abort the mission."));
    }

    public <T> StepResult<T> outcome(T detail) {
        return new StepResult<>(mission, detail);
    }
}
