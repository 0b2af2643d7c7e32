package sheldon.proof;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import sheldon.proof.signal.Signal;

/** Which checks have been red on which trees, to notice one that is green on the same tree later. */
public record RunHistory(Map<String, Set<String>> red, Map<String, Set<String>> green) {
    static final String WARNING = "warning";
    public static final RunHistory NONE = new RunHistory(Map.of(), Map.of());

    public RunHistory with(String tree, List<CheckResult> results) {
        return new RunHistory(
                add(red, tree, results, CheckResult::isRed),
                add(green, tree, results, result -> !result.manual() && !result.isRed()));
    }

    /** The signals that runs give: checks that were both red and green on this tree, and failed warnings. */
    public List<Signal> signals(String tree, List<CheckResult> results) {
        var signals = new ArrayList<Signal>();
        for (CheckResult result : results) {
            if (red.getOrDefault(tree, Set.of()).contains(result.id())
                    && green.getOrDefault(tree, Set.of()).contains(result.id())) {
                signals.add(new Signal(
                        "flaky",
                        "contract.md",
                        1,
                        "the check " + result.id() + " was both red and green on this same tree"));
            }
            if (result.isRed() && !result.isBlocking()) {
                signals.add(new Signal(
                        WARNING,
                        "contract.md",
                        1,
                        "the on_fail: warn check " + result.id() + " failed (" + result.cause() + ")"));
            }
        }
        return signals;
    }

    private static Map<String, Set<String>> add(
            Map<String, Set<String>> seen, String tree, List<CheckResult> results, Predicate<CheckResult> wanted) {
        var ids = new TreeSet<>(seen.getOrDefault(tree, Set.of()));
        results.stream().filter(wanted).map(CheckResult::id).forEach(ids::add);
        var more = new TreeMap<>(seen);
        more.put(tree, ids);
        return more;
    }
}
