package sheldon.tui;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sheldon.contract.Assertion;
import sheldon.contract.Contract;
import sheldon.contract.Lint;
import sheldon.contract.Terms;
import sheldon.io.Words;
import sheldon.mission.Isolation;
import sheldon.mission.Mission;

/** Shows what an action will do, and does it only on a typed yes, after all that must be read has been on screen. */
final class Question implements View {
    private static final Pattern YES = Pattern.compile("yes(?:[ ,:]+(.*))?", Pattern.CASE_INSENSITIVE);

    private final Line title;
    private final String prompt;
    private final Consumer<Page> mustRead;
    private final Consumer<Page> mayRead;
    private final Predicate<String> onYes;
    private final Pager pager = new Pager();
    private boolean read;
    private String answer = "";
    private int laidOutIn = -1;
    private int mustReadRows;
    private List<Line> page = List.of();

    /** The action is given the words after the yes, and says whether it took them for consent. */
    private Question(
            Line title, String prompt, Consumer<Page> mustRead, Consumer<Page> mayRead, Predicate<String> onYes) {
        this.title = title;
        this.prompt = prompt;
        this.mustRead = mustRead;
        this.mayRead = mayRead;
        this.onYes = onYes;
    }

    /** The terms are fixed here: an edit of the file while the question is open changes nothing on screen. */
    static Question approve(Card card, Mission mission, Terms terms, Lint lint, Runnable approve) {
        return new Question(
                title("Approve", card),
                "Type yes to approve:",
                page -> {
                    commands(page, mission, terms.contract());
                    findings(page, lint);
                },
                page -> Tab.contract(
                        page.heading("The whole contract"),
                        terms.text(),
                        terms.config().text()),
                words -> {
                    if (words.isEmpty()) {
                        approve.run();
                    }
                    return words.isEmpty();
                });
    }

    static Question abort(Card card, Consumer<String> abort) {
        return new Question(
                title("Abort", card),
                "Type yes, and a reason if you like:",
                page -> page.text(
                                Style.PLAIN,
                                "The mission ends for good, and any check of it that is running is stopped.")
                        .gap()
                        .text(
                                Style.PLAIN,
                                "Nothing is lost: the Worker's uncommitted work is saved first, and the branch is kept. A new mission can carry on from it."),
                page -> {},
                words -> {
                    abort.accept(words.isEmpty() ? "Stopped by the person in Mission Control." : words);
                    return true;
                });
    }

    @Override
    public List<Line> render(Frame frame) {
        if (laidOutIn != frame.pageWidth()) {
            laidOutIn = frame.pageWidth();
            var fresh = new Page(laidOutIn);
            mustRead.accept(fresh);
            mustReadRows = fresh.lines().size();
            mayRead.accept(fresh);
            page = fresh.lines();
        }
        int rows = frame.height() - 2;
        var lines =
                new ArrayList<>(List.of(Chrome.header(title, Line.BLANK, frame.width()), Chrome.rule(frame.width())));
        lines.addAll(pager.show(page, frame.width(), rows));

        read |= rows > 1 && pager.bottom() >= mustReadRows;
        return lines;
    }

    @Override
    public Line footer(int width) {
        Line ask = read
                ? Line.of(Style.YELLOW.of(prompt).cut(width - 8), " ")
                : Style.YELLOW.of("There is more to read before you answer.");
        return Chrome.header(
                Line.of(ask, read ? Chrome.field(answer, width - ask.width() - 2) : ""),
                Chrome.keys(width, pager.scrolls() ? List.of("↓↑ scroll", "Esc cancel") : List.of("Esc cancel")),
                width + 1);
    }

    @Override
    public Reply press(Press press) {
        Key key = press.key();
        if (key == Key.ESCAPE || (key == Key.QUIT && answer.isEmpty())) {
            return Reply.CLOSE;
        }
        if (read && key == Key.ENTER && !answer.isBlank()) {
            Matcher yes = YES.matcher(answer.strip());
            boolean taken = yes.matches() && onYes.test(Objects.requireNonNullElse(yes.group(1), ""));
            return taken ? Reply.CLOSE : Reply.DECLINED;
        }
        // No answer starts with a letter that scrolls, so those keep their meaning until one has begun.
        boolean scrolls = key != Key.OTHER
                && key != Key.ERASE
                && (answer.isEmpty() || press.text().isEmpty());
        if (scrolls) {
            pager.press(!read && (key == Key.END || key == Key.ENTER) ? Key.PAGE_DOWN : key);
        } else if (read) {
            answer = press.edit(answer);
        }
        return Reply.TAKEN;
    }

    private static Line title(String verb, Card card) {
        return Line.of(
                Style.ACCENT.of(verb + " " + card.name() + "?"), "  ", Style.BOLD.of(Words.line(card.title(), 500)));
    }

    private static void findings(Page page, Lint lint) {
        lint.errors().forEach(error -> page.gap().hang(Style.RED.of("✗ "), Style.RED.of(error.toString())));
        lint.warnings().forEach(warning -> page.gap().hang(Style.YELLOW.of("▲ "), Style.YELLOW.of(warning.toString())));
    }

    private static void commands(Page page, Mission mission, Contract contract) {
        page.text(
                Style.PLAIN,
                "These commands will run on this machine, as you: on the base commit first, and again on the Worker's work.");
        page.text(
                Style.PLAIN,
                "The mission works in "
                        + (mission.isolation() == Isolation.WORKTREE ? "a worktree of its own" : "your checkout")
                        + mission.baseBranch()
                                .map(base -> " and merges to " + base)
                                .orElse("") + ".");
        if (contract.setup() != null) {
            page.heading("setup").code(Style.DIM.of("  $ "), Style.CYAN, contract.setup());
        }
        for (Assertion assertion : contract.assertions()) {
            page.gap().text(Line.of(Style.BOLD.of(assertion.id()), "  ", assertion.description()));
            if (assertion.check() == null) {
                page.hang(Line.of("  "), Style.DIM.of("No command: the Validator judges it."));
                continue;
            }
            page.code(Style.DIM.of("  $ "), Style.CYAN, assertion.check());
            if (assertion.expect() != null) {
                page.code(Style.DIM.of("  must print "), Style.PLAIN, assertion.expect());
            }
            if (assertion.onFail() != Assertion.OnFail.REWORK) {
                page.hang(Line.of("  "), Style.YELLOW.of("on_fail: " + Words.name(assertion.onFail())));
            }
        }
    }
}
