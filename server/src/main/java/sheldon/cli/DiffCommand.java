package sheldon.cli;

import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import sheldon.io.DisplayText;
import sheldon.io.Json;
import sheldon.mission.MissionDiff;
import sheldon.mission.Missions;
import sheldon.mission.state.Mission;
import sheldon.mission.view.DiffPage;
import sheldon.mission.view.FilePatch;
import sheldon.mission.view.MissionAnswer;

@Command(name = "diff", description = "Show what a mission changes, with secrets masked.")
final class DiffCommand extends Subcommand {
    private static final int PAGE = 4 << 20;

    @Mixin
    MissionArgument argument = new MissionArgument();

    @Option(names = "--stat", description = "Only the files, with the size of each change.")
    boolean onlyStat;

    @Option(names = "--path", paramLabel = "PATH", description = "Only this file or folder, from the project's root.")
    @Nullable
    String path;

    @Mixin
    JsonOption json = new JsonOption();

    @Override
    public Integer call() {
        Missions missions = sheldon().missions();
        Mission mission = missions.get(argument.orLatest(missions));
        MissionDiff diff = missions.changes(mission);
        String stat = diff.stat(path);
        List<String> uncommitted = missions.uncommitted(mission).files();
        if (json.wanted) {
            DiffPage page = onlyStat ? DiffPage.EMPTY : diff.page(path, 0, PAGE);
            console()
                    .json(MissionAnswer.of(
                            mission,
                            Json.object()
                                    .put("stat", stat)
                                    .put("diff", page.text())
                                    .put("diff_truncated", page.hasMore())
                                    .putPOJO("uncommitted", uncommitted)));
            return FINE;
        }
        if (stat.isEmpty()) {
            console()
                    .error("Mission " + mission.id() + " has no committed change"
                            + (path == null ? "." : " in " + path + "."));
        } else if (onlyStat) {
            console().print(stat);
        } else {
            print(diff);
        }
        if (!uncommitted.isEmpty()) {
            console().error("Not committed yet, so not shown: " + DisplayText.list(uncommitted) + ".");
        }
        return FINE;
    }

    /** It stops early if the reader has gone, as `head` does. */
    private void print(MissionDiff diff) {
        var reader = new FilePatch.Reader();
        Long offset = 0L;
        while (offset != null && !console().out().checkError()) {
            DiffPage page = diff.page(path, offset, PAGE);
            Pattern.compile("\n")
                    .splitAsStream(page.text())
                    .map(reader::read)
                    .forEach(line -> console().print(style(line.kind()).of(line.text())));
            offset = page.nextOffset();
        }
    }

    private static Console.Style style(FilePatch.Kind kind) {
        return switch (kind) {
            case HEADER -> Console.Style.BOLD;
            case HUNK -> Console.Style.CYAN;
            case ADDED -> Console.Style.GREEN;
            case REMOVED -> Console.Style.RED;
            case CONTEXT -> Console.Style.PLAIN;
        };
    }
}
