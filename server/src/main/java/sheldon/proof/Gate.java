package sheldon.proof;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheldon.git.Commit;
import sheldon.io.DisplayText;
import sheldon.proof.signal.Signal;

/** Decides whether a {@code pass} may stand. A model's word can only add to what the evidence shows. */
public final class Gate {
    private Gate() {}

    /** Why the evidence does not prove this commit under this contract; empty if it does. */
    public static Optional<String> objection(@Nullable Evidence evidence, String commit, String contractHash) {
        if (evidence == null
                || !evidence.commit().equals(commit)
                || !evidence.contract().equals(contractHash)) {
            return Optional.of("the server has not run the contract on commit " + Commit.brief(commit)
                    + ". Call run_assertions first.");
        }
        if (!evidence.isGreen()) {
            return Optional.of("the server saw red checks: " + evidence.failures() + ". The verdict must be fail.");
        }
        return Optional.empty();
    }

    /** Why the findings do not answer all that the evidence leaves open; empty if they do. */
    public static Optional<String> unanswered(Evidence evidence, String findings) {
        Map<String, String> answers = answers(findings, questions(evidence));
        List<String> open = questions(evidence).stream()
                .filter(id -> !answers.containsKey(id))
                .toList();
        return open.isEmpty()
                ? Optional.empty()
                : Optional.of("the findings do not answer " + DisplayText.list(open)
                        + ". Give each manual assertion and each signal"
                        + " a line that starts with its id and says what you found, then call validate again.");
    }

    /** The signals of a later run that the Validator never saw. A failed warning is recorded, and stops nothing. */
    public static List<Signal> newSince(Evidence judged, Evidence later) {
        Set<String> seen = judged.signals().stream().map(Signal::detail).collect(Collectors.toSet());
        return later.signals().stream()
                .filter(signal -> !signal.id().startsWith(RunHistory.WARNING) && !seen.contains(signal.detail()))
                .toList();
    }

    /** Whether the run is so clean that a Validator would have nothing to answer, and the probes were able to tell. */
    public static boolean leavesNothingOpen(Evidence evidence) {
        ProbeReport probes = evidence.probes();
        return evidence.isGreen()
                && questions(evidence).isEmpty()
                && probes != null
                && probes.ran() > 0
                && probes.skipped() == 0;
    }

    /** The ids of the manual assertions and the signals. */
    public static Set<String> questions(Evidence evidence) {
        return Stream.concat(
                        evidence.results().stream().filter(CheckResult::manual).map(CheckResult::id),
                        evidence.signals().stream().map(Signal::id))
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    /** For each id that the findings name as a whole word, the lines that do, and the next where one is only a heading. */
    public static Map<String, String> answers(String findings, Set<String> ids) {
        var answers = new HashMap<String, String>();
        List<String> lines = findings.lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty())
                .toList();
        for (int i = 0; i < lines.size(); i++) {
            List<String> words = Pattern.compile("[^\\p{L}\\p{N}_-]+")
                    .splitAsStream(lines.get(i).toLowerCase(Locale.ROOT))
                    .map(word -> word.replaceAll("^[-_]+|[-_]+$", ""))
                    .filter(word -> !word.isEmpty())
                    .toList();
            String answer = DisplayText.cut(
                    lines.get(i) + (words.size() == 1 && i + 1 < lines.size() ? " " + lines.get(i + 1) : ""), 1000);
            words.stream()
                    .distinct()
                    .filter(ids::contains)
                    .forEach(id -> answers.merge(id, answer, (a, b) -> DisplayText.cut(a + "\n" + b, 2000)));
        }
        return answers;
    }
}
