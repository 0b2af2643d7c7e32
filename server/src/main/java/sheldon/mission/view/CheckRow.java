package sheldon.mission.view;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import sheldon.contract.Assertion;
import sheldon.proof.CheckResult;
import sheldon.proof.Colour;
import sheldon.proof.Evidence;

/**
 * An assertion, with its run on the base and its latest run on the work. Each is null until it has run.
 *
 * @param command null for a manual assertion
 */
public record CheckRow(
        String id,
        String description,
        @Nullable String command,
        @Nullable CheckResult before,
        @Nullable CheckResult after) {

    public static List<CheckRow> of(Evidence baseline, @Nullable Evidence latest) {
        Map<String, CheckResult> after = latest == null
                ? Map.of()
                : latest.results().stream().collect(Collectors.toMap(CheckResult::id, result -> result));
        return baseline.results().stream()
                .map(before ->
                        new CheckRow(before.id(), before.description(), before.check(), before, after.get(before.id())))
                .toList();
    }

    public static CheckRow notRun(Assertion assertion) {
        return new CheckRow(
                assertion.id(),
                assertion.description(),
                assertion instanceof Assertion.Check check ? check.command() : null,
                null,
                null);
    }

    public @Nullable Colour colourBefore() {
        return before == null ? null : before.colour();
    }

    public @Nullable Colour colourAfter() {
        return after == null ? null : after.colour();
    }
}
