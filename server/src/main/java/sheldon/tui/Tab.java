package sheldon.tui;

import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import sheldon.contract.Config;
import sheldon.mission.MissionWork;
import sheldon.mission.state.Event;
import sheldon.proof.signal.Signal;

/** The pages of the detail view. */
enum Tab {
    OVERVIEW("Overview"),
    CONTRACT("Contract"),
    CHECKS("Checks"),
    SIGNALS("Signals"),
    FINDINGS("Findings"),
    DIFF("Diff"),
    TIMELINE("Timeline");

    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("MMM dd HH:mm:ss", Locale.ENGLISH);

    private static final Pattern YAML_KEY = Pattern.compile("[ -]*+\\w++:(?= |$)");

    final String title;

    Tab(String title) {
        this.title = title;
    }

    TextLayout page(DetailContent content, RenderContext frame) {
        var page = new TextLayout(frame.pageWidth());
        MissionWork details = content.work();
        return switch (this) {
            case OVERVIEW -> OverviewPage.write(page, content, frame.snapshot().board());
            case CONTRACT -> contract(page, details.contract(), details.config());
            case CHECKS -> CheckPages.inFull(page, details);
            case SIGNALS -> signals(page, details.signals());
            case FINDINGS -> findings(page, details);
            case DIFF -> page.text(Style.DIM, noDiff(content));
            case TIMELINE -> timeline(page, details.events(), frame.zone());
        };
    }

    static TextLayout contract(TextLayout page, String contract, @Nullable String config) {
        if (contract.isBlank()) {
            return page.text(Style.DIM, "There is no contract yet.");
        }
        int fences = 0;
        for (String line : TextLayout.split(contract)) {
            if (fences < 2) {
                boolean fence = line.stripTrailing().equals("---");
                fences += fence ? 1 : 0;
                page.code(StyledLine.BLANK, fence ? Style.DIM.of(line) : yaml(line));
            } else {
                page.text(line.startsWith("#") ? Style.BOLD : Style.PLAIN, line);
            }
        }
        if (config != null && !config.isBlank()) {
            page.heading(Config.PATH);
            TextLayout.split(config).forEach(line -> page.code(StyledLine.BLANK, yaml(line)));
        }
        return page;
    }

    private static StyledLine yaml(String line) {
        Matcher key = YAML_KEY.matcher(line);
        return key.lookingAt()
                ? StyledLine.of(Style.CYAN.of(key.group()), line.substring(key.end()))
                : StyledLine.of(line);
    }

    private static TextLayout signals(TextLayout page, List<Signal> signals) {
        for (Signal signal : signals) {
            page.gap()
                    .hang(
                            Style.YELLOW.of("▲ "),
                            StyledLine.of(
                                    Style.YELLOW.of(signal.id()),
                                    "  ",
                                    signal.file(),
                                    signal.line() > 0 ? ":" + signal.line() : ""))
                    .hang(StyledLine.of("  "), StyledLine.of(signal.detail()));
        }
        return signals.isEmpty() ? page.text(Style.DIM, "No signals. They are found when the checks run.") : page;
    }

    private static TextLayout findings(TextLayout page, MissionWork details) {
        String findings = details.findings();
        page.text(
                findings.isBlank() ? Style.DIM : Style.PLAIN,
                findings.isBlank() ? "The Validator has written no findings yet." : findings);
        return details.handoffSummary() == null
                ? page
                : page.heading("The Worker's handoff").text(Style.PLAIN, details.handoffSummary());
    }

    /** {@link DiffPane} shows a diff that is not empty. Where git failed, the summary of the changes says why. */
    private static String noDiff(DetailContent content) {
        String stat = content.work().diffStat();
        return content.diff() == null ? "Reading…" : stat.isBlank() ? "Nothing has changed yet." : stat;
    }

    private static TextLayout timeline(TextLayout page, List<Event> events, ZoneId zone) {
        for (Event event : events) {
            Style style = switch (event.tone()) {
                case GOOD -> Style.GREEN;
                case BAD -> Style.RED;
                case NEUTRAL -> Style.PLAIN;
            };
            StyledLine name = style.of(event.event().replace('_', ' '));
            StyledLine head = StyledLine.of(
                    Style.DIM.of(TIME.format(event.at().atZone(zone))), "  ", name.pad(Math.max(20, name.width() + 2)));
            if (head.width() * 2 > page.width()) {
                page.text(StyledLine.of(head.slice(0, 17), name, "  ", event.detail()));
            } else {
                page.hang(head, StyledLine.of(event.detail()));
            }
        }
        return events.isEmpty() ? page.text(Style.DIM, "No events were recorded.") : page;
    }
}
