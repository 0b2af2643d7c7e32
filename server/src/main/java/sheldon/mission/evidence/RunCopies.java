package sheldon.mission.evidence;

import java.nio.file.Path;
import sheldon.io.Disk;
import sheldon.io.Json;
import sheldon.mission.store.LockedMission;
import sheldon.mission.store.MissionFolder;
import sheldon.proof.CheckResult;
import sheldon.proof.Evidence;

/** Copies runs into the mission's folder, where people and Workers read them. Hidden checks are left out until they are revealed. */
public final class RunCopies {
    private final LockedMission locked;
    private final MissionFolder folder;

    public RunCopies(LockedMission locked) {
        this.locked = locked;
        this.folder = locked.folder();
    }

    /** Returns the run as a Worker may see it. */
    public Evidence ofBaseline(Evidence run) {
        Evidence shown = locked.hiddenChecks().conceal(run);
        Disk.writeDerived(folder.evidence("baseline"), Json.pretty(shown.shortened()));
        return shown;
    }

    /** Returns the path of the log. */
    public Path ofWork(Evidence run) {
        int round = locked.state().round();
        Path log = folder.numbered("validations", round, "-checks.log");
        write(run, folder.numbered("evidence", round, ".json"), log);
        return log;
    }

    public void ofMerge(Evidence run) {
        write(run, folder.evidence("merge"), folder.path().resolve("validations/merge-checks.log"));
    }

    /** A hidden check that is red on handed-off work is revealed, so that an honest Worker can fix it. */
    private void write(Evidence run, Path json, Path log) {
        locked.contractFile()
                .reveal(
                        run.results().stream()
                                .filter(CheckResult::isRed)
                                .map(CheckResult::id)
                                .toList(),
                        locked.terms().text());
        Evidence shown = locked.hiddenChecks().conceal(run);
        Disk.writeDerived(log, shown.log());
        Disk.writeDerived(json, Json.pretty(shown.shortened()));
    }
}
