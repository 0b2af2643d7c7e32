package sheldon.tui;

import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import sheldon.contract.Config;
import sheldon.git.Commit;
import sheldon.mission.MissionWork;
import sheldon.mission.state.Event;
import sheldon.mission.state.Mission;
import sheldon.mission.view.DiffPage;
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

    TextLayout page(DetailContent dossier, RenderContext frame) {
        var page = new TextLayout(frame.pageWidth());
        MissionWork reading = dossier.work();
        return switch (this) {
            case OVERVIEW -> OverviewPage.write(page, dossier, frame.sight().board());
            case CONTRACT -> contract(page, reading.contract(), reading.config());
            case CHECKS -> CheckPages.inFull(page, reading.checks());
            case SIGNALS -> signals(page, reading.signals());
            case FINDINGS -> findings(page, reading);
            case DIFF -> diff(page, dossier);
            case TIMELINE -> timeline(page, reading.events(), frame.zone());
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
        return signals.isEmpty()
                ? page.text(Style.DIM, "No signals. They are read off the diff when the checks run.")
                : page;
    }

    private static TextLayout findings(TextLayout page, MissionWork reading) {
        String findings = reading.findings();
        page.text(
                findings.isBlank() ? Style.DIM : Style.PLAIN,
                findings.isBlank() ? "The Validator has written no findings yet." : findings);
        return reading.handoffSummary() == null
                ? page
                : page.heading("The Worker's handoff").text(Style.PLAIN, reading.handoffSummary());
    }

    private static TextLayout diff(TextLayout page, DetailContent dossier) {
        String stat = dossier.work().diffStat();
        DiffPage diff = dossier.diff() == null ? null : dossier.diff().committed();
        if (stat.isBlank()) {
            return page.text(Style.DIM, "Nothing is committed on the branch yet.");
        }
        page.text(Style.DIM, stat).gap();
        if (diff == null) {
            return page.text(Style.DIM, "Reading…");
        }
        boolean inHunk = false;
        for (String line : TextLayout.split(diff.text())) {
            if (line.startsWith("diff --git ")) {
                inHunk = false;
                page.gap().code(StyledLine.BLANK, Style.BOLD, line);
            } else {
                inHunk |= line.startsWith("@@");
                page.code(
                        StyledLine.BLANK,
                        !inHunk
                                ? Style.DIM
                                : line.startsWith("@@")
                                        ? Style.CYAN
                                        : line.startsWith("+")
                                                ? Style.GREEN
                                                : line.startsWith("-") ? Style.RED : Style.PLAIN,
                        line);
            }
        }
        Mission mission = dossier.mission();
        return !diff.hasMore()
                ? page
                : page.gap()
                        .text(
                                Style.YELLOW,
                                "The diff is cut here. For all of it: "
                                        + mission.mergeCommit()
                                                .map(merge -> "git show --first-parent " + Commit.brief(merge))
                                                .orElse("git diff " + Commit.brief(mission.baseCommit()) + " "
                                                        + mission.branch()));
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
