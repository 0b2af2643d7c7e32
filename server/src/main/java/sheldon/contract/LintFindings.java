package sheldon.contract;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import sheldon.io.ParseException;

/** Collects all that is wrong with a file, so that its author can fix it in one go. */
final class LintFindings {
    private static final int MOST_SHOWN = 100;

    private final List<LintFinding> errors = new ArrayList<>();
    private final List<LintFinding> warnings = new ArrayList<>();

    void error(int line, String message) {
        errors.add(new LintFinding(line, message));
    }

    void warn(int line, String message) {
        warnings.add(new LintFinding(line, message));
    }

    /** The result, or nothing after recording why not. */
    <T> Optional<T> attempt(Supplier<T> read) {
        try {
            return Optional.of(read.get());
        } catch (ParseException e) {
            error(e.line(), e.reason());
            return Optional.empty();
        }
    }

    List<LintFinding> errors() {
        return byLine(errors);
    }

    List<LintFinding> warnings() {
        return byLine(warnings);
    }

    private static List<LintFinding> byLine(List<LintFinding> findings) {
        List<LintFinding> sorted = findings.stream()
                .sorted(Comparator.comparingInt(LintFinding::line))
                .toList();
        if (sorted.size() <= MOST_SHOWN) {
            return sorted;
        }
        var rest = new LintFinding(
                sorted.get(MOST_SHOWN).line(), (sorted.size() - MOST_SHOWN) + " more from here on are not shown.");
        return Stream.concat(sorted.stream().limit(MOST_SHOWN), Stream.of(rest)).toList();
    }
}
