package sheldon.mission.store;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheldon.contract.ContractAndConfig;
import sheldon.io.EnvironmentException;
import sheldon.io.RefusalException;
import sheldon.mission.state.EventKind;
import sheldon.mission.state.Isolation;
import sheldon.mission.state.Mission;
import sheldon.mission.state.MissionEditor;
import sheldon.mission.state.NextStep;
import sheldon.mission.state.Notice;
import sheldon.mission.state.Phase;
import sheldon.mission.state.StepResult;
import sheldon.mission.state.Transition;
import sheldon.proof.FileClock;

/** A mission while one step has its lock: the state, which only that step may change, and the mission's own records. */
public final class LockedMission {
    private static final int SPARE_MEGABYTES = 8;

    private final Mission mission;
    private final String verb;
    private final MissionStore store;
    private final StatusFile status;
    private final Consumer<Notice> notices;
    private final List<String> notes = new ArrayList<>();

    /** The verb names the step in refusals: "Cannot hand off ...". */
    public LockedMission(
            Mission mission, String verb, MissionStore store, StatusFile status, Consumer<Notice> notices) {
        this.mission = mission;
        this.verb = verb;
        this.store = store;
        this.status = status;
        this.notices = notices;
    }

    public Mission state() {
        return mission;
    }

    public MissionEditor edit() {
        return new MissionEditor(mission);
    }

    public MissionFolder folder() {
        return store.folder(mission.id());
    }

    public SealedStore sealed() {
        return store.sealed(mission.id());
    }

    public ContractFile contractFile() {
        return store.contractFile(mission.id());
    }

    public HiddenChecks hiddenChecks() {
        return store.hiddenChecks(mission.id());
    }

    /** What the person approved. */
    public ContractAndConfig terms() {
        return store.terms(mission);
    }

    public void require(Transition transition) {
        require(transition.from().toArray(Phase[]::new));
    }

    public void require(Phase... allowed) {
        if (!Arrays.asList(allowed).contains(mission.phase())) {
            boolean wantsMoreWork =
                    Stream.of(allowed).anyMatch(Set.of(Phase.PLANNING, Phase.IMPLEMENTING, Phase.REJECTED)::contains);
            boolean canRevise = mission.wasApproved() && !mission.phase().hasEnded();
            throw refusal("it is " + mission.phase() + (mission.isQueued() ? " and queued" : "") + ". Next step: "
                    + NextStep.of(mission)
                    + (wantsMoreWork && canRevise
                            ? " If the person wants a change to the work or the contract, call revise."
                            : ""));
        }
    }

    public RefusalException refusal(String why) {
        return new RefusalException("Cannot " + verb + " " + store.shortId(mission.id()) + ": " + why);
    }

    /**
     * For a step that acts on git: a full disk or a read-only folder stops it while nothing has changed. It asks for room to
     * spare, since a checkout that runs out of space leaves half of its files behind.
     */
    public void requireWritable() {
        Path root = store.projectRoot();
        File disk = root.toFile();
        if (disk.getTotalSpace() > 0 && disk.getUsableSpace() < SPARE_MEGABYTES << 20) {
            throw new EnvironmentException("There is no space to work in " + root + ": less than " + SPARE_MEGABYTES
                    + " MB is free. Free some, then try again.");
        }
        FileClock.now(folder().path());
    }

    /** Changes the phase, saves, and logs the transition's event with the detail. */
    public void move(Transition transition, @Nullable String reason, String detail) {
        if (mission.isolation() == Isolation.CHECKOUT && mission.holdsWorkspace()) {
            store.configWatch().note(mission, transition.to());
        }
        edit().move(transition, reason);
        save(transition.event(), detail);
    }

    public void save() {
        store.save(mission);
        status.saved(mission);
    }

    public void save(EventKind event, String detail) {
        save();
        log(event, detail);
    }

    public void log(EventKind event, String detail) {
        folder().log(event, detail);
    }

    /** Logs something that the person should know, such as where a file was saved, and keeps it for the step's answer. */
    public void note(String text) {
        notes.add(text);
        log(EventKind.NOTE, text);
    }

    /** The notes that no answer has had yet. */
    public List<String> takeNotes() {
        List<String> taken = List.copyOf(notes);
        notes.clear();
        return taken;
    }

    /** Tells the person that the mission needs them, or has ended. */
    public void notice(String what) {
        notices.accept(new Notice(store.shortId(mission.id()), mission.goal(), what));
    }

    public <T> StepResult<T> result(T detail) {
        return new StepResult<>(mission, detail);
    }
}
