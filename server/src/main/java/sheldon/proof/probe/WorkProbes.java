package sheldon.proof.probe;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import sheldon.io.DisplayText;
import sheldon.proof.ProbeReport.Kind;
import sheldon.proof.ProbeReport.Outcome;
import sheldon.scan.Secrets;

/** The probes that change the work, from the whole of it down to single statements. */
public final class WorkProbes {
    private final ChangedWork work;
    private final ProbeRunner runner;
    private final ProbeLog log;
    private final List<Mutation> unproven = new ArrayList<>();
    private final List<Mutation> needed = new ArrayList<>();

    public WorkProbes(ChangedWork work, ProbeRunner runner, ProbeLog log) {
        this.work = work;
        this.runner = runner;
        this.log = log;
    }

    public void run(boolean refactor) {
        if (!work.sources.isEmpty()) {
            probeSources(refactor);
        }
        log.skip(work.unread);
    }

    private void probeSources(boolean refactor) {
        Set<SourceChange> unseen = new FileProbes(work, runner, log).run(refactor);
        if (unseen.containsAll(work.sources)) {
            return;
        }
        List<Mutation> all = work.mutations(refactor).stream()
                .filter(mutation -> !unseen.contains(mutation.source()))
                .toList();
        // No check of the goal can show an unasked change, and hidden checks can show a weak test. So hunks go first.
        all.stream().filter(mutation -> mutation.way() == Mutation.Way.UNDO).forEach(this::probe);
        if (!refactor) {
            new TestProbe(work, runner, log).run();
        }
        all.stream().filter(mutation -> mutation.way() != Mutation.Way.UNDO).forEach(this::probe);
    }

    private void probe(Mutation mutation) {
        if (unproven.stream().anyMatch(known -> known.covers(mutation) || mutation.covers(known))
                || isKnownToRun(mutation)) {
            return;
        }
        Outcome outcome = run(mutation);
        Mutation wider = mutation.wider();
        Mutation told =
                outcome == Outcome.UNNOTICED && wider != null && run(wider) == Outcome.UNNOTICED ? wider : mutation;
        log.add(
                Kind.UNPROVEN_CHANGE,
                told.source().path(),
                told.line(),
                told.lastLine(),
                told.change(),
                outcome,
                outcome == Outcome.UNNOTICED ? signal(told) : null);
        if (outcome == Outcome.UNNOTICED) {
            unproven.add(told);
        } else if (outcome == Outcome.NOTICED && mutation.way() == Mutation.Way.UNDO && !mutation.putsBack()) {
            needed.add(mutation);
        }
    }

    /** A check that noticed the undoing of a statement has run it, unless it only searched the file. */
    private boolean isKnownToRun(Mutation mutation) {
        return mutation.way() == Mutation.Way.FAIL
                && needed.stream().anyMatch(mutation::covers)
                && runner.checks(check -> check.mayOnlyRead(mutation.source().path()))
                        .isEmpty();
    }

    /** A linter that was red before the work may be what asked for a hunk. It has no say on whether code runs. */
    private Outcome run(Mutation mutation) {
        if (runner.isOutOfTime()) {
            return Outcome.OUT_OF_TIME;
        }
        boolean breaks = mutation.way() == Mutation.Way.FAIL;
        return runner.run(
                mutation.source().path() + ", " + mutation.change(),
                Map.of(mutation.source().file, mutation.text()),
                runner.checks(check -> check.runsCode() || (check.wasRed() && !breaks)));
    }

    private static String signal(Mutation mutation) {
        String meaning = mutation.putsBack()
                ? "no check needs it gone. Put it back, or add a test that fails with it."
                : "no check " + (mutation.way() == Mutation.Way.FAIL ? "reaches" : "needs")
                        + " it. Add a test that fails without it, or take the change out.";
        return "Every check stayed green with " + mutation.change() + " ("
                + DisplayText.line(Secrets.mask(mutation.quote()), 100) + "), so " + meaning;
    }
}
