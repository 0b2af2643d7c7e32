package sheldon.proof.signal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.stream.Stream;
import sheldon.contract.Assertion;
import sheldon.git.DiffListener;
import sheldon.git.Git;
import sheldon.git.Globs;

/** Every signal that a diff can show. Pass {@link #listeners} to one reading of the diff, then ask for the signals. */
public final class DiffSignals {
    private final ChangedPaths changes = new ChangedPaths();
    private final FirstChangedLines edits = new FirstChangedLines();

    /** These say why a file's change matters. A file gets the first that fits, so that it is answered once. */
    private final List<SignalRule> reasons;

    private final List<SignalRule> others;

    /**
     * @param scope empty for no scope
     * @param prose the goal and the contract's own words
     */
    public DiffSignals(Git git, String from, String to, List<Assertion.Check> all, Globs scope, String prose) {
        // What a visible and a hidden check share is told of the visible one, which can be quoted.
        List<Assertion.Check> checks = all.stream()
                .sorted(Comparator.comparing(Assertion.Check::hidden))
                .toList();
        List<String> commands = checks.stream().map(Assertion.Check::command).toList();
        var versions = new BeforeAndAfter(git, from, to);
        var reach = new ScriptsRunByChecks(commands, versions);
        var tests = new TestChanged(versions, edits, commands);
        reasons = List.of(
                new RunnerConfig(versions, reach, edits),
                new TestShadowed(versions),
                tests,
                new ScriptChanged(reach, edits, checks, tests::onlyGainedCases),
                new CiWeakened(versions),
                new FileDeleted());
        others = List.of(
                new MarkerAdded(Marker.SKIP),
                new MarkerAdded(Marker.SUPPRESSION),
                new StrictnessRemoved(),
                new MarkerAdded(Marker.TEST_AWARE),
                new MarkerAdded(Marker.STUB),
                new CheckLiteral(versions, checks, prose),
                new ConflictMarker(),
                new OutOfScope(scope, edits),
                new LinkOutside(),
                new SubmoduleChanged());
    }

    public List<DiffListener> listeners() {
        return Stream.of(List.of(changes, edits), reasons, others)
                .<DiffListener>flatMap(List::stream)
                .toList();
    }

    /** With rule names for ids: see {@link Signal#numbered}. */
    public List<Signal> signals() {
        var found = new ArrayList<Signal>();
        var explained = new HashSet<String>();
        for (SignalRule rule : reasons) {
            rule.signals(changes).stream()
                    .filter(signal -> explained.add(signal.file()))
                    .forEach(found::add);
        }
        others.forEach(rule -> found.addAll(rule.signals(changes)));
        return found;
    }
}
