package sheldon.report;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import sheldon.git.Commit;
import sheldon.io.DisplayText;
import sheldon.mission.state.Verdict;
import sheldon.proof.SignOff;

/** Writes a {@link Retro} as a paragraph. A sentence with nothing to say is left out. */
final class RetroParagraph {
    private static final int NAMED = 4;
    private static final int QUOTED_ROUNDS = 3;

    private final Retro retro;
    private final StringJoiner text = new StringJoiner(" ");

    RetroParagraph(Retro retro) {
        this.retro = retro;
    }

    String text() {
        outcome();
        work();
        validation();
        retro.caveats().stream()
                .limit(NAMED)
                .forEach(caveat -> text.add("The Validator's caveat: " + quoted(Excerpts.quote(caveat))));
        if (retro.caveats().size() > NAMED) {
            text.add("The proof has all " + retro.caveats().size() + " caveats.");
        }
        if (retro.accepted()) {
            text.add("You accepted the work.");
        }
        if (!retro.leftUndone().isEmpty()) {
            text.add("Left undone: " + quoted(Excerpts.quote(String.join("; ", retro.leftUndone()))));
        }
        tokens();
        return text.toString();
    }

    private void outcome() {
        String time = Durations.of(Duration.ofSeconds(retro.seconds()));
        String what = switch (retro.phase()) {
            case DONE ->
                "merged"
                        + (retro.baseBranch() == null ? "" : " into " + retro.baseBranch())
                        + (retro.mergeCommit() == null ? "" : " as " + Commit.brief(retro.mergeCommit()))
                        + " after " + time;
            case ABORTED -> "was aborted after " + time;
            default -> "has not ended: after " + time + " its phase is " + retro.phase();
        };
        text.add("Mission " + retro.shortId() + ", “" + retro.goal() + "”, " + what + ".");
        if (retro.reason() != null) {
            text.add("The reason: " + quoted(retro.reason()));
        }
    }

    private void work() {
        if (!retro.requests().isEmpty()) {
            text.add("After approval you asked for " + quoted(Excerpts.quote(String.join("; ", retro.requests()))));
        }
        if (retro.built() != null) {
            text.add("The Worker reported " + quoted(retro.built()));
        }
        List<String> files = retro.files();
        if (files != null && !files.isEmpty()) {
            text.add("The work changed " + firstFew(files) + ".");
        }
    }

    private void validation() {
        List<Retro.Round> rounds = retro.rounds();
        if (rounds.isEmpty()) {
            text.add("No Validator " + (retro.phase().hasEnded() ? "judged it." : "has judged it yet."));
        }
        int first = Math.max(0, rounds.size() - QUOTED_ROUNDS);
        if (first > 0) {
            text.add("It took " + rounds.size() + " rounds.");
        }
        for (int i = first; i < rounds.size(); i++) {
            Retro.Round round = rounds.get(i);
            if (retro.validatorSkipped() && i == rounds.size() - 1) {
                text.add(SignOff.NO_VALIDATOR);
                break;
            }
            String verdict = round.verdict() == Verdict.PASS ? "passed it" : "failed it";
            text.add((rounds.size() == 1
                            ? "The Validator " + verdict + " in its first round"
                            : "In round " + (i + 1) + " the Validator " + verdict)
                    + (round.findings() == null ? "." : ": " + quoted(round.findings())));
        }
        if (!retro.failedAssertions().isEmpty()) {
            text.add("Checks that were red in some round: " + firstFew(retro.failedAssertions()) + ".");
        }
        if (!retro.signals().isEmpty()) {
            text.add("Signals raised: "
                    + firstFew(retro.signals().stream()
                            .map(signal -> signal.replaceFirst(" ", " in "))
                            .toList()) + ".");
        }
        if (retro.passesRefused() > 0) {
            text.add("The server refused " + DisplayText.count(retro.passesRefused(), "unproven pass verdict") + ".");
        }
        if (retro.mergeRejections() > 0) {
            text.add("The merge was sent back " + DisplayText.count(retro.mergeRejections(), "time") + ".");
        }
    }

    private void tokens() {
        String shares = retro.tokens().by().stream()
                .map(used ->
                        String.format(Locale.ROOT, "; the %s used %,d on %s", used.role(), used.total(), used.model()))
                .collect(Collectors.joining());
        text.add("Tokens: " + retro.tokens().describe() + shares + ".");
    }

    private static String firstFew(List<String> items) {
        return items.stream()
                        .limit(NAMED)
                        .map(item -> DisplayText.line(item, 80))
                        .collect(Collectors.joining(", "))
                + (items.size() > NAMED ? " and " + (items.size() - NAMED) + " more" : "");
    }

    /** A quotation that ends a sentence. */
    private static String quoted(String quote) {
        return "“" + quote + "”" + (quote.matches("(?s).*[.!?…]") ? "" : ".");
    }
}
