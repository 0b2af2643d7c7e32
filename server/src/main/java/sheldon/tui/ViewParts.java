package sheldon.tui;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The pieces that every view has. */
final class ViewParts {
    private static final String SPINNER = "◐◓◑◒";
    private static final int SPIN_MILLIS = 250;

    private ViewParts() {}

    static StyledLine rule(int width) {
        return StyledLine.of(" ", Style.DIM.of("─".repeat(Math.max(0, width - 2))));
    }

    static StyledLine header(StyledLine left, StyledLine right, int width) {
        return StyledLine.spread(StyledLine.of(" ", left), right, width - 1);
    }

    /** Each hint is a key, a space and what it does. In a narrow window the first ones are left out. */
    static StyledLine keys(int width, List<String> hints) {
        StyledLine line = StyledLine.BLANK;
        for (String hint : hints) {
            int space = hint.indexOf(' ');
            line = StyledLine.of(
                    line, " ", Style.BOLD.of(hint.substring(0, space)), Style.DIM.of(hint.substring(space)), " ");
        }
        return line.width() > width && hints.size() > 1 ? keys(width, hints.subList(1, hints.size())) : line;
    }

    /** These hints, then those for what can be done with the card, then the ones that always hold. */
    static StyledLine keys(int width, Optional<Card> card, String... first) {
        var hints = new ArrayList<>(List.of(first));
        hints.removeIf(String::isEmpty);
        card.filter(CardAction.MERGE::appliesTo).ifPresent(validated -> hints.add("o review"));
        card.ifPresent(shown -> Stream.of(CardAction.values())
                .filter(action -> action.appliesTo(shown))
                .forEach(action -> hints.add(action.hint())));
        hints.addAll(List.of("? help", "q quit"));
        return keys(width, hints);
    }

    /** A field that is being typed in. Its end stays on the screen. */
    static StyledLine field(String text, int width) {
        String shown = text;
        while (!shown.isEmpty() && StyledLine.of(shown).width() >= width) {
            shown = shown.substring(shown.offsetByCodePoints(0, 1));
        }
        return StyledLine.of(shown, Style.ACCENT.of("█"));
    }

    static StyledLine spinning(String what, Instant now) {
        return Style.CYAN.of(
                SPINNER.charAt(Math.floorMod(now.toEpochMilli() / SPIN_MILLIS, SPINNER.length())) + " " + what);
    }

    /** A card's badge, or the check that is running. */
    static StyledLine badge(Card card, Instant now) {
        return card instanceof Card.OfMission shown && shown.running() != null
                ? spinning(shown.running(), now)
                : card.badge().line();
    }

    /** Two blocks side by side, with a line between them. */
    static List<StyledLine> beside(List<StyledLine> left, int leftWidth, List<StyledLine> right, int height) {
        List<StyledLine> first = fill(left, height);
        List<StyledLine> second = fill(right, height);
        return IntStream.range(0, first.size())
                .mapToObj(row -> StyledLine.of(first.get(row).pad(leftWidth), Style.DIM.of("│"), second.get(row)))
                .toList();
    }

    /** Exactly so many rows. */
    static List<StyledLine> fill(List<StyledLine> lines, int height) {
        return Stream.concat(lines.stream(), Stream.generate(() -> StyledLine.BLANK))
                .limit(Math.max(0, height))
                .toList();
    }
}
