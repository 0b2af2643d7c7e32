package sheldon.mission.store;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import sheldon.contract.Config;
import sheldon.git.Blobs;
import sheldon.git.Branches;
import sheldon.git.Project;
import sheldon.git.TextMerge;
import sheldon.io.Disk;
import sheldon.io.Json;
import sheldon.io.SheldonException;
import sheldon.io.TextFiles;
import sheldon.mission.state.Mission;
import sheldon.mission.state.Phase;

/**
 * Tells the user's uncommitted edit of the config from a Worker's. What changes in the file while a Worker has the checkout
 * counts as the Worker's, also after its mission has ended, until it is taken back or committed on the base.
 */
final class ConfigWatch {
    private final Project project;

    /** The file when a Worker last got the checkout, and when it gave it up, with its mission's base. */
    record Turn(String before, String after, String base) {}

    ConfigWatch(Project project) {
        this.project = project;
    }

    /** Call it before a mission in the user's checkout changes phase. */
    void note(Mission mission, Phase to) {
        boolean wasAtWork = mission.phase() == Phase.IMPLEMENTING;
        if (wasAtWork || to == Phase.IMPLEMENTING) {
            String now = onDisk();
            Disk.writeDerived(
                    file(),
                    Json.compact(new Turn(
                            withoutWorkersEdit(now, wasAtWork),
                            now,
                            mission.baseBranch().map(Branches::ref).orElse("HEAD"))));
        }
    }

    /** The config's text as the user left it. */
    String withoutWorkersEdit(String onDisk, boolean workerAtWork) {
        Turn turn = MissionFolder.readable(file(), Turn.class).orElse(null);
        if (turn == null) {
            return onDisk;
        }
        if (workerAtWork) {
            return turn.before();
        }
        return hasWorkersEdit(onDisk, turn)
                ? TextMerge.of(turn.after(), turn.before(), onDisk).orElse(turn.before())
                : onDisk;
    }

    /** Whether a line that the Worker added is still there, or one that it removed is still gone, unlike on the base. */
    private boolean hasWorkersEdit(String onDisk, Turn turn) {
        if (turn.before().equals(turn.after())) {
            return false;
        }
        String onBase = new Blobs(project.git())
                .textAtEach(List.of(turn.base()), Config.PATH)
                .get(0)
                .orElse(turn.before());
        if (onDisk.equals(turn.after())) {
            return TextMerge.of(turn.before(), turn.after(), onBase)
                    .filter(onBase::equals)
                    .isEmpty();
        }
        return only(turn.after(), turn.before()).anyMatch(line -> has(onDisk, line) && !has(onBase, line))
                || only(turn.before(), turn.after())
                        .anyMatch(line -> has(onBase, line) && !has(onDisk, line) && !isReplaced(line, onDisk, turn));
    }

    /** The user has since written a line of their own with the same key. */
    private static boolean isReplaced(String line, String onDisk, Turn turn) {
        String key = line.substring(0, line.indexOf(':') + 1);
        return !key.isEmpty() && only(onDisk, turn.after()).anyMatch(written -> written.startsWith(key));
    }

    private static Stream<String> only(String in, String notIn) {
        return in.lines().filter(line -> !line.isBlank() && !has(notIn, line));
    }

    private static boolean has(String text, String line) {
        return text.lines().anyMatch(line::equals);
    }

    /** A file that cannot be read must not stop a handoff or an abort. The next approval reports it. */
    private String onDisk() {
        try {
            return TextFiles.readIfPresent(project.config()).orElse("");
        } catch (SheldonException e) {
            return "";
        }
    }

    private Path file() {
        return project.gitFolder().resolve("sheldon/config-watch.json");
    }
}
