package sheldon.proof.probe;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import java.util.stream.Stream;
import sheldon.contract.Service;
import sheldon.io.Progress;
import sheldon.proof.CheckResult;
import sheldon.proof.CheckSession;
import sheldon.proof.ProbeReport.Outcome;

/** Makes one change, runs checks on it, and undoes it. */
public final class ProbeRunner {
    /** A check is stopped at this many times its longest run, and no sooner than after so many seconds. */
    private static final int PATIENCE = 5;

    private static final int LEAST_SECONDS = 8;

    private final List<ProbedCheck> checks;
    private final List<Service> services;
    private final Trials trials;
    private final ProbeEdits edits;
    private final ProbeBudget budget;
    private final Map<ProbedCheck, Long> longestMillis = new HashMap<>();
    private final Set<String> changedPaths = new LinkedHashSet<>();
    private int started;
    private boolean disturbed;

    public ProbeRunner(
            List<ProbedCheck> checks, List<Service> services, Trials trials, ProbeEdits edits, ProbeBudget budget) {
        this.checks = checks;
        this.services = services;
        this.trials = trials;
        this.edits = edits;
        this.budget = budget;
    }

    List<ProbedCheck> checks(Predicate<ProbedCheck> wanted) {
        return checks.stream().filter(wanted).toList();
    }

    boolean isOutOfTime() {
        return disturbed || budget.isSpent();
    }

    /** What the checks make of the change. The cheapest goes first, and the first to notice ends the probe. */
    Outcome run(String label, Map<WorkFile, String> texts, List<ProbedCheck> asked) {
        Map<ProbedCheck, Outcome> outcomes = runEach(label, texts, asked, true).orElse(null);
        if (outcomes == null) {
            return Outcome.OUT_OF_TIME;
        }
        return Stream.of(Outcome.NOTICED, Outcome.TIMED_OUT, Outcome.DID_NOT_BUILD)
                .filter(outcomes::containsValue)
                .findFirst()
                .orElse(Outcome.UNNOTICED);
    }

    /** Empty if the time ran out. */
    Optional<Map<ProbedCheck, Outcome>> runEach(
            String label, Map<WorkFile, String> texts, List<ProbedCheck> asked, boolean untilNoticed) {
        List<ProbedCheck> order = inOrder(asked);
        if (order.isEmpty()) {
            return Optional.of(Map.of());
        }
        // A check that fails is often quicker than one that passes, so half of its time is reason enough to try.
        if (disturbed || budget.left().toMillis() < order.get(0).green().durationMs() / 2) {
            return Optional.empty();
        }
        List<String> paths = texts.keySet().stream().map(WorkFile::path).toList();
        changedPaths.addAll(paths);
        try {
            awaitClockOfMake();
            disturbed = !edits.make(texts);
            return disturbed
                    ? Optional.empty()
                    : budget.spend(
                            "probe " + ++started + ": " + label,
                            progress -> trials.trial(
                                    paths, services, progress, session -> ask(session, order, asked, untilNoticed)));
        } finally {
            awaitClockOfMake();
            disturbed |= !edits.undo();
        }
    }

    private Map<ProbedCheck, Outcome> ask(
            CheckSession session, List<ProbedCheck> order, List<ProbedCheck> asked, boolean untilNoticed) {
        var outcomes = new LinkedHashMap<ProbedCheck, Outcome>();
        for (ProbedCheck check : order) {
            Outcome outcome = ask(session, check);
            if (asked.contains(check) || outcome == Outcome.DID_NOT_BUILD) {
                outcomes.put(check, outcome);
                boolean noticed = outcome == Outcome.NOTICED || outcome == Outcome.TIMED_OUT;
                if ((noticed && untilNoticed) || (outcome == Outcome.DID_NOT_BUILD && check.builds())) {
                    break;
                }
            }
        }
        return outcomes;
    }

    private Outcome ask(CheckSession session, ProbedCheck check) {
        // The green run may have had nothing to compile, so a check that builds gets all its time once.
        boolean unknown = check.builds() && !longestMillis.containsKey(check);
        long longest = Math.max(check.green().durationMs(), longestMillis.getOrDefault(check, 0L));
        long seconds = unknown ? Integer.MAX_VALUE : Math.max(LEAST_SECONDS, PATIENCE * longest / 1000);
        CheckResult result =
                session.run(List.of(ProbedCheck.within(check.check(), seconds))).get(0);
        if (result.timedOut()) {
            return Outcome.TIMED_OUT;
        }
        longestMillis.merge(check, result.durationMs(), Math::max);
        return !result.isRed()
                ? Outcome.UNNOTICED
                : BuildFailures.stopped(result, check.green()) ? Outcome.DID_NOT_BUILD : Outcome.NOTICED;
    }

    /** The cheapest first, but none before an earlier check of the contract that may build what it runs. */
    private List<ProbedCheck> inOrder(List<ProbedCheck> asked) {
        var order = new LinkedHashSet<ProbedCheck>();
        for (ProbedCheck check : asked.stream()
                .sorted(Comparator.comparingLong(one -> one.green().durationMs()))
                .toList()) {
            if (!check.check().command().matches("(?s)(?:\\./)?(?:mvnw?|gradlew?|cargo)\\s.*")) {
                checks.subList(0, checks.indexOf(check)).stream()
                        .filter(ProbedCheck::builds)
                        .forEach(order::add);
            }
            order.add(check);
        }
        return new ArrayList<>(order);
    }

    /** The make that macOS ships compares whole seconds, and would not see a change in the second of its last build. */
    private void awaitClockOfMake() {
        if (System.getProperty("os.name").startsWith("Mac")
                && checks.stream().anyMatch(check -> check.check().command().matches("(?s).*\\bmake\\b.*"))) {
            LockSupport.parkNanos(
                    Duration.ofMillis(1000 - System.currentTimeMillis() % 1000).toNanos());
        }
    }

    /** For files that had other content for a while, by other means than a probe's edit. */
    public void noteChanged(Collection<String> paths) {
        changedPaths.addAll(paths);
    }

    /** Whether someone saved a file that was being probed. */
    public boolean wasDisturbed() {
        return disturbed;
    }

    /**
     * Runs checks once more on the real work, so that nothing built from a probe stays: the user may run it without
     * building. The budget does not bound this.
     *
     * @param all whether to run also the checks that are not known to build
     */
    public void rebuild(boolean all, Progress progress) {
        List<ProbedCheck> builders = checks(check -> all || check.builds());
        if (!changedPaths.isEmpty() && !builders.isEmpty() && !disturbed) {
            trials.trial(
                    changedPaths,
                    services,
                    Progress.of(
                            message -> progress.report("building the real work again after the probes"),
                            progress::cancelled),
                    session -> session.run(
                            builders.stream().map(ProbedCheck::check).toList()));
        }
    }
}
