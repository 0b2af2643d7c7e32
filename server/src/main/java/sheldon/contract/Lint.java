package sheldon.contract;

import java.util.List;
import java.util.stream.Collectors;

/** What the linter found. The counts include the assertions that the config adds. */
public record Lint(
        boolean ok,
        boolean hasFrontmatter,
        int assertions,
        int executable,
        int manual,
        List<Finding> errors,
        List<Finding> warnings) {

    static Lint of(boolean hasFrontmatter, List<Assertion> all, Findings findings) {
        int manual = (int) all.stream().filter(Assertion::isManual).count();
        return new Lint(
                findings.errors().isEmpty(),
                hasFrontmatter,
                all.size(),
                all.size() - manual,
                manual,
                findings.errors(),
                findings.warnings());
    }

    public String errorLines() {
        return errors.stream().map(Finding::toString).collect(Collectors.joining("\n"));
    }
}
