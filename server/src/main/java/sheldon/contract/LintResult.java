package sheldon.contract;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the linter found. The counts include the assertions that the config adds. */
public record LintResult(
        boolean ok,
        boolean hasFrontmatter,
        int assertions,
        int executable,
        int manual,
        List<LintFinding> errors,
        List<LintFinding> warnings) {

    static LintResult of(boolean hasFrontmatter, List<Assertion> all, LintFindings findings) {
        int manual =
                (int) all.stream().filter(Assertion.Manual.class::isInstance).count();
        return new LintResult(
                findings.errors().isEmpty(),
                hasFrontmatter,
                all.size(),
                all.size() - manual,
                manual,
                findings.errors(),
                findings.warnings());
    }

    public LintResult withWarnings(List<String> messages) {
        return new LintResult(
                ok,
                hasFrontmatter,
                assertions,
                executable,
                manual,
                errors,
                Stream.concat(warnings.stream(), messages.stream().map(message -> new LintFinding(1, message)))
                        .toList());
    }

    public String errorLines() {
        return errors.stream().map(LintFinding::toString).collect(Collectors.joining("\n"));
    }
}
