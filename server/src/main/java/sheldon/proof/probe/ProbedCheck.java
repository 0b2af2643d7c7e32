package sheldon.proof.probe;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import sheldon.contract.Assertion;
import sheldon.proof.CheckResult;
import sheldon.proof.Colour;

/**
 * A check that can block, with what is known of it.
 *
 * @param green its result on the real work
 * @param wasRed whether it was red before the work
 * @param builds whether the checks after it may run what it builds
 */
public record ProbedCheck(Assertion.Check check, CheckResult green, boolean wasRed, boolean builds) {
    /**
     * In the contract's order, and each command once.
     *
     * @param writesBuildFolder whether some check is known to write into one
     */
    public static List<ProbedCheck> of(
            List<Assertion.Check> checks,
            List<CheckResult> results,
            Map<String, Colour> before,
            boolean writesBuildFolder) {
        Map<String, CheckResult> byId =
                results.stream().collect(Collectors.toMap(CheckResult::id, Function.identity()));
        boolean anyMayBuild = writesBuildFolder
                && checks.stream().map(Assertion.Check::command).noneMatch(BuildFailures::builds);
        var seen = new HashSet<String>();
        return checks.stream()
                .filter(check -> check.canBlock() && seen.add(check.command() + "\0" + check.expect()))
                .map(check -> new ProbedCheck(
                        check,
                        Objects.requireNonNull(byId.get(check.id())),
                        before.get(check.id()) == Colour.RED,
                        anyMayBuild || BuildFailures.builds(check.command())))
                .toList();
    }

    boolean runsCode() {
        return !BuildFailures.onlyReads(check.command());
    }

    static Assertion.Check within(Assertion.Check check, long seconds) {
        return new Assertion.Check(
                check.id(),
                check.description(),
                check.command(),
                check.expect(),
                (int) Math.min(check.timeout(), seconds),
                check.onFail(),
                check.hidden());
    }

    boolean mayOnlyRead(String path) {
        return !runsCode()
                || (check.command().contains(path.substring(path.lastIndexOf('/') + 1))
                        && check.command().matches("(?s).*\\b(?:[ef]?grep|rg|cmp|diff|cat|awk|sed)\\b.*"));
    }
}
