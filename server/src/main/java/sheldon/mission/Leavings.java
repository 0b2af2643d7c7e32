package sheldon.mission;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import sheldon.io.Disk;
import sheldon.io.Json;
import sheldon.io.Stamp;

/**
 * What checks left in the user's checkout during a start that was then undone. The next approval would otherwise take
 * those files for the user's.
 *
 * @param files each with the time of its last change, so that one that the user has changed since is theirs
 */
record Leavings(Map<String, Long> files) {
    /** A run reports more often than this, and its checks end with the server. */
    private static final Duration LONGEST_SILENCE = Duration.ofSeconds(10);

    static void note(Step step) {
        Stamp lastReport = Stamp.of(step.folder.runningFile());
        long killedBy = lastReport.equals(Stamp.MISSING) ? 0 : lastReport.modifiedNanos() + LONGEST_SILENCE.toNanos();
        step.vault
                .knownSurroundings()
                .map(known -> new Leavings(known.untouchedLitter(step.project.root(), killedBy)))
                .filter(leavings -> !leavings.files().isEmpty())
                .ifPresent(leavings -> Disk.writeDerived(file(step), Json.compact(leavings)));
    }

    static Map<String, Long> of(Step step) {
        return MissionFolder.readable(file(step), Leavings.class)
                .map(Leavings::files)
                .orElse(Map.of());
    }

    private static Path file(Step step) {
        return step.folder.path().resolve("leavings.json");
    }
}
