package sheldon.proof;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import sheldon.proof.signal.Signal;

/** A check ran fewer tests than on the base. That shows a test switched off in any way, also one that no diff rule knows. */
public final class FewerTests {
    private FewerTests() {}

    /** A check that blocks needs no signal, and one without a summary on both sides gets none. */
    public static List<Signal> signals(List<CheckResult> onBase, List<CheckResult> onWork) {
        var before = new HashMap<String, TestCounts>();
        onBase.forEach(
                result -> Optional.ofNullable(result.tests()).ifPresent(tests -> before.put(result.id(), tests)));
        var found = new ArrayList<Signal>();
        for (CheckResult result : onWork) {
            TestCounts old = before.get(result.id());
            TestCounts now = result.tests();
            if (old != null && now != null && !result.isBlocking() && isFewer(old, now)) {
                found.add(new Signal(
                        "fewer-tests",
                        "contract.md",
                        1,
                        "The check " + result.id() + " reports " + now.describe()
                                + ". On the base, at approval, it reported " + old.describe()
                                + ". Name the tests that no longer run, and say why the goal needs that."));
            }
        }
        return found;
    }

    private static boolean isFewer(TestCounts old, TestCounts now) {
        // Many runners stop at a failure, and so never reach the tests that they would have skipped.
        boolean stoppedEarly = old.failed() > 0
                && now.passed() > old.passed() + old.failed()
                && now.skipped() > old.skipped() + old.failed();
        return now.passed() < old.passed() || (now.skipped() > old.skipped() && !stoppedEarly) || now.all() < old.all();
    }
}
