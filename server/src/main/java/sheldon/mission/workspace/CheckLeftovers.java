package sheldon.mission.workspace;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import sheldon.io.Disk;
import sheldon.io.FileVersion;
import sheldon.io.Json;
import sheldon.mission.store.LockedMission;
import sheldon.mission.store.MissionFolder;

/**
 * What checks left in the user's checkout during a start that was then undone. The next approval would otherwise take
 * those files for the user's.
 *
 * @param files each with the time of its last change, so that one that the user has changed since is theirs
 */
record CheckLeftovers(Map<String, Long> files) {
    /** A run reports more often than this, and its checks end with the server. */
    private static final Duration LONGEST_SILENCE = Duration.ofSeconds(10);

    static void note(LockedMission locked, Path root) {
        FileVersion lastReport = FileVersion.of(locked.folder().runningFile());
        long killedBy =
                lastReport.equals(FileVersion.MISSING) ? 0 : lastReport.modifiedNanos() + LONGEST_SILENCE.toNanos();
        locked.sealed()
                .knownOwnership()
                .map(known -> new CheckLeftovers(known.untouchedLeftovers(root, killedBy)))
                .filter(leftovers -> !leftovers.files().isEmpty())
                .ifPresent(leftovers -> Disk.writeDerived(file(locked.folder()), Json.compact(leftovers)));
    }

    static Map<String, Long> of(MissionFolder folder) {
        return MissionFolder.readable(file(folder), CheckLeftovers.class)
                .map(CheckLeftovers::files)
                .orElse(Map.of());
    }

    private static Path file(MissionFolder folder) {
        return folder.path().resolve("leavings.json");
    }
}
