package sheldon.proof.signal;

import java.util.List;
import java.util.function.Predicate;
import sheldon.contract.Assertion;
import sheldon.git.Change;
import sheldon.io.DisplayText;
import sheldon.scan.Secrets;

/**
 * An existing script that a check runs was changed. The script may be the product or its judge, and no rule can tell
 * which: {@code exit 0} at its top turns the check green either way.
 */
final class ScriptChanged implements SignalRule {
    private final ScriptsRunByChecks reach;
    private final FirstChangedLines edits;
    private final List<String> visible;
    private final Predicate<Change> harmless;

    ScriptChanged(
            ScriptsRunByChecks reach,
            FirstChangedLines edits,
            List<Assertion.Check> checks,
            Predicate<Change> harmless) {
        this.harmless = harmless;
        this.visible = checks.stream()
                .filter(check -> !check.hidden())
                .map(Assertion.Check::command)
                .toList();
        this.reach = reach;
        this.edits = edits;
    }

    @Override
    public List<Signal> signals(ChangedPaths changes) {
        return changes.existing()
                .filter(harmless.negate())
                .flatMap(
                        change -> reach.checkThatRuns(change.path()).stream()
                                .map(
                                        check -> new Signal(
                                                "script-changed",
                                                change.path(),
                                                edits.firstLine(change),
                                                name(check) + " runs this file, which was "
                                                        + ChangedPaths.verb(change)
                                                        + ". Say whether it is the work itself, or judges the work as strictly as before.")))
                .toList();
    }

    private String name(String command) {
        return visible.contains(command)
                ? "The check `" + DisplayText.line(Secrets.mask(command), 120) + "`"
                : "A hidden check";
    }
}
