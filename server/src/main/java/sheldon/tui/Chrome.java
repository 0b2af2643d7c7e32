package sheldon.tui;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The pieces that every view has. */
final class Chrome {
    private static final String SPINNER = "◐◓◑◒";
    private static final int SPIN_MILLIS = 250;

    private Chrome() {}

    static Line rule(int width) {
        return Line.of(" ", Style.DIM.of("─".repeat(Math.max(0, width - 2))));
    }

    static Line header(Line left, Line right, int width) {
        return Line.spread(Line.of(" ", left), right, width - 1);
    }

    /** Each hint is a key, a space and what it does. In a narrow window the first ones give way. */
    static Line keys(int width, List<String> hints) {
        Line line = Line.BLANK;
        for (String hint : hints) {
            int space = hint.indexOf(' ');
            line = Line.of(
                    line, " ", Style.BOLD.of(hint.substring(0, space)), Style.DIM.of(hint.substring(space)), " ");
        }
        return line.width() > width && hints.size() > 1 ? keys(width, hints.subList(1, hints.size())) : line;
    }

    /** These hints, then those for what can be done with the card, then the ones that always hold. */
    static Line keys(int width, Optional<Card> card, String... first) {
        var hints = new ArrayList<>(List.of(first));
        if (card.orElse(null) instanceof Card.OfMission shown
                && !shown.mission().phase().hasEnded()) {
            if (shown.awaitsApproval()) {
                hints.add("a approve");
            }
            hints.add("x abort");
        }
        hints.addAll(List.of("? help", "q quit"));
        return keys(width, hints);
    }

    /** A field that is being typed in. Its end stays in sight. */
    static Line field(String text, int width) {
        String shown = text;
        while (!shown.isEmpty() && Line.of(shown).width() >= width) {
            shown = shown.substring(shown.offsetByCodePoints(0, 1));
        }
        return Line.of(shown, Style.ACCENT.of("█"));
    }

    static Line spinning(String what, Instant now) {
        return Style.CYAN.of(
                SPINNER.charAt(Math.floorMod(now.toEpochMilli() / SPIN_MILLIS, SPINNER.length())) + " " + what);
    }

    /** A card's badge, or the check that is running. */
    static Line badge(Card card, Instant now) {
        return card instanceof Card.OfMission shown && shown.running() != null
                ? spinning(shown.running(), now)
                : card.badge().line();
    }

    /** Exactly so many rows. */
    static List<Line> fill(List<Line> lines, int height) {
        return Stream.concat(lines.stream(), Stream.generate(() -> Line.BLANK))
                .limit(Math.max(0, height))
                .toList();
    }
}
