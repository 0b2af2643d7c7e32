package sheldon.tui;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import sheldon.mission.state.MissionList;
import sheldon.mission.state.MissionSummary;
import sheldon.mission.state.Phase;

/** Boards made in memory, and keys as a terminal sends them. */
final class Boards {
    static final Instant NOW = Instant.parse("2030-01-02T12:00:00Z");

    private Boards() {}

    static MissionSummary mission(int number, Phase phase, String goal) {
        Instant at = NOW.minus(Duration.ofHours(3)).plusSeconds(number);
        return new MissionSummary(
                String.format(Locale.ROOT, "M%07dXYZ", number),
                phase,
                goal,
                "mission/" + number,
                at,
                at,
                0,
                List.of(),
                false,
                false,
                0,
                List.of(),
                null,
                null);
    }

    static Board of(MissionSummary... missions) {
        return Board.of(Path.of("/home/me/shop"), List.of(), new MissionList(List.of(missions), List.of()), Map.of());
    }

    static RenderContext frame(BoardSnapshot snapshot, int width, int height) {
        return new RenderContext(snapshot, NOW, ZoneOffset.UTC, width, height);
    }

    static List<KeyPress> presses(String typed) {
        var characters = typed.chars().iterator();
        var presses = new ArrayList<KeyPress>();
        while (characters.hasNext()) {
            presses.add(KeyPress.read(characters.nextInt(), () -> characters.hasNext() ? characters.nextInt() : -1));
        }
        return presses;
    }

    static String text(List<StyledLine> lines) {
        return lines.stream().map(line -> line.plain().stripTrailing()).collect(Collectors.joining("\n"));
    }
}
