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

    public String errorLines() {
        return errors.stream().map(Finding::toString).collect(Collectors.joining("\n"));
    }
}
