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
import sheldon.mission.Listing;
import sheldon.mission.Phase;
import sheldon.mission.Summary;

/** Boards made in memory, and keys as a terminal sends them. */
final class Boards {
    static final Instant NOW = Instant.parse("2030-01-02T12:00:00Z");

    private Boards() {}

    static Summary mission(int number, Phase phase, String goal) {
        Instant at = NOW.minus(Duration.ofHours(3)).plusSeconds(number);
        return new Summary(
                String.format(Locale.ROOT, "M%07dXYZ", number),
                phase,
                goal,
                at,
                at,
                0,
                List.of(),
                false,
                List.of(),
                null,
                null);
    }

    static Board of(Summary... missions) {
        return Board.of(Path.of("/home/me/shop"), List.of(), new Listing(List.of(missions), List.of()), Map.of());
    }

    static Frame frame(Sight sight, int width, int height) {
        return new Frame(sight, NOW, ZoneOffset.UTC, width, height);
    }

    static List<Press> presses(String typed) {
        var characters = typed.chars().iterator();
        var presses = new ArrayList<Press>();
        while (characters.hasNext()) {
            presses.add(Press.read(characters.nextInt(), () -> characters.hasNext() ? characters.nextInt() : -1));
        }
        return presses;
    }

    static String text(List<Line> lines) {
        return lines.stream().map(line -> line.plain().stripTrailing()).collect(Collectors.joining("\n"));
    }
}
