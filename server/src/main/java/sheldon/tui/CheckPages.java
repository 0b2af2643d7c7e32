package sheldon.tui;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheldon.io.DisplayText;
import sheldon.mission.MissionWork;
import sheldon.mission.view.CheckRow;
import sheldon.mission.view.ProbeLines;
import sheldon.proof.CheckResult;

/** Each assertion before and after the work. */
final class CheckPages {
    private static final int CELL = 10;

    private CheckPages() {}

    static TextLayout table(TextLayout page, List<CheckRow> checks) {
        if (checks.isEmpty()) {
            return page;
        }
        int ids = Math.min(
                page.width() / 2,
                Math.max(
                        CELL,
                        checks.stream()
                                .mapToInt(check -> check.id().length())
                                .max()
                                .orElse(0)));
        page.text(StyledLine.of(
                        Style.DIM.of("Assertion").pad(ids + 2),
                        Style.DIM.of("Before").pad(CELL),
                        Style.DIM.of("After"))
                .cut(page.width()));
        for (CheckRow check : checks) {
            page.text(StyledLine.of(
                            StyledLine.of(check.id()).pad(ids),
                            "  ",
                            colour(check, check.before()).pad(CELL),
                            colour(check, check.after()).pad(CELL),
                            Style.DIM.of(DisplayText.line(check.description(), 300)))
                    .cut(page.width()));
        }
        return page;
    }

    /** The probes come before the output of the checks, which can be long. */
    static TextLayout inFull(TextLayout page, MissionWork work) {
        List<CheckRow> checks = work.checks();
        work.probes()
                .ifPresent(probes ->
                        ViewLayout.write(table(page, checks).gap(), ProbeLines.of(probes, Integer.MAX_VALUE)));
        for (CheckRow check : checks) {
            page.gap().text(StyledLine.of(Style.BOLD.of(check.id()), "  ", check.description()));
            if (check.command() == null) {
                page.hang(StyledLine.of("  "), Style.DIM.of("The Validator judges it."));
            } else {
                page.code(Style.DIM.of("  $ "), Style.CYAN, check.command());
                run(page, "before", check, check.before());
                run(page, "after", check, check.after());
            }
        }
        return checks.isEmpty() ? page.text(Style.DIM, "The contract has no assertions that can be read yet.") : page;
    }

    private static void run(TextLayout page, String when, CheckRow check, @Nullable CheckResult result) {
        String facts = result == null
                ? ""
                : String.format(
                        Locale.ROOT,
                        "%s%.1f s",
                        result.isRed() ? result.cause() + ", " : "",
                        result.durationMs() / 1000.0);
        page.hang(
                StyledLine.of("  ", Style.DIM.of(when).pad(8)),
                StyledLine.of(colour(check, result).pad(CELL), Style.DIM.of(facts)));
        if (result != null) {
            Stream.of(result.stdout(), result.stderr())
                    .filter(output -> !output.isBlank())
                    .flatMap(output -> TextLayout.split(output).stream())
                    .forEach(line -> page.code(Style.DIM.of("    │ "), Style.PLAIN, line));
        }
    }

    private static StyledLine colour(CheckRow check, @Nullable CheckResult result) {
        if (check.command() == null) {
            return Style.DIM.of("◇ manual");
        }
        if (result == null) {
            return Style.DIM.of("· not run");
        }
        return !result.isRed()
                ? Style.GREEN.of("✓ green")
                : result.isBlocking() ? Style.RED.of("✗ red") : Style.YELLOW.of("▲ warns");
    }
}
