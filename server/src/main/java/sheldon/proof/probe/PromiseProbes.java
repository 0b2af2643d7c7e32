package sheldon.proof.probe;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import sheldon.contract.Assertion;
import sheldon.io.DisplayText;
import sheldon.proof.ProbeReport.Kind;
import sheldon.proof.ProbeReport.Outcome;
import sheldon.proof.RetiredChecks;
import sheldon.proof.signal.TestLayout;

/** Whether the checks of earlier missions still pass. One that is red without this work too is not its fault. */
public final class PromiseProbes {
    private final List<Question> questions = new ArrayList<>();
    private final List<String> changed;
    private final Map<String, Integer> firstLines;
    private final Trials trials;

    private record Question(Promise promise, Assertion.Check check) {}

    /** Puts the workspace on another tree while the work is done. */
    public interface Place {
        Answers during(Supplier<Answers> work);
    }

    /** Whether each check is green, for those that there was time for. */
    public static final class Answers {
        private final Map<Question, Boolean> green = new LinkedHashMap<>();
    }

    /**
     * Leaves out the checks that need no run.
     *
     * @param promises the most telling first
     * @param known the checks that are green on the result already
     * @param firstLines each path that the work changed, with its first changed line
     */
    public PromiseProbes(
            List<Promise> promises, List<Assertion.Check> known, Map<String, Integer> firstLines, Trials trials) {
        this.firstLines = firstLines;
        this.changed = List.copyOf(firstLines.keySet());
        this.trials = trials;
        var seen = new HashSet<String>();
        known.stream()
                .filter(Assertion.Check::canBlock)
                .forEach(check -> seen.add(check.command() + "\0" + check.expect()));
        for (Promise promise : promises) {
            promise.checks().stream()
                    .filter(check -> seen.add(check.command() + "\0" + check.expect()))
                    .forEach(check -> questions.add(new Question(promise, check)));
        }
    }

    public boolean isEmpty() {
        return questions.isEmpty();
    }

    public void run(Place result, Place base, ProbeBudget budget, ProbeLog log) {
        Map<Question, Boolean> withWork = result.during(() -> ask(questions, budget)).green;
        List<Question> red = questions.stream()
                .filter(question -> !withWork.getOrDefault(question, true))
                .toList();
        Map<Question, Boolean> without =
                red.isEmpty() || budget.isSpent() ? Map.of() : base.during(() -> ask(red, budget)).green;
        for (Question question : questions) {
            Boolean isBroken = red.contains(question)
                    ? without.get(question)
                    : withWork.containsKey(question) ? Boolean.FALSE : null;
            note(question, isBroken == null ? Outcome.OUT_OF_TIME : isBroken ? Outcome.BROKEN : Outcome.KEPT, log);
        }
    }

    private Answers ask(List<Question> asked, ProbeBudget budget) {
        var answers = new Answers();
        asked.stream()
                .collect(Collectors.groupingBy(Question::promise, LinkedHashMap::new, Collectors.toList()))
                .forEach((promise, group) -> {
                    if (!budget.isSpent()) {
                        budget.spend(
                                "the checks of the earlier mission " + promise.mission(),
                                progress -> trials.trial(changed, promise.services(), progress, session -> {
                                    for (Assertion.Check check : promise.checks()) {
                                        Optional<Question> question = group.stream()
                                                .filter(one -> one.check().equals(check))
                                                .findFirst();
                                        if (question.isPresent()
                                                || (BuildFailures.builds(check.command())
                                                        && isBeforeAny(promise, check, group))) {
                                            boolean passed = !session.run(List.of(check))
                                                    .get(0)
                                                    .isRed();
                                            question.ifPresent(one -> answers.green.put(one, passed));
                                        }
                                    }
                                    return answers;
                                }));
                    }
                });
        return answers;
    }

    private static boolean isBeforeAny(Promise promise, Assertion.Check check, List<Question> group) {
        return promise.checks().indexOf(check)
                < promise.checks().indexOf(group.get(group.size() - 1).check());
    }

    private void note(Question question, Outcome outcome, ProbeLog log) {
        Promise promise = question.promise();
        String file = changed.stream()
                .filter(promise.files()::contains)
                .min(Comparator.comparing(TestLayout::isTest))
                .or(() -> changed.stream().min(Comparator.comparing(TestLayout::isTest)))
                .orElse("contract.md");
        int line = Math.max(1, firstLines.getOrDefault(file, 1));
        String id = question.check().id();
        log.add(
                Kind.BROKE_PROMISE,
                file,
                line,
                line,
                "none: ran the check " + id + " of mission " + promise.mission(),
                outcome,
                "The check " + id + " of the earlier mission " + promise.mission() + " ("
                        + DisplayText.line(promise.goal(), 80) + ") is green on the base and red with this work: "
                        + DisplayText.line(question.check().description(), 200)
                        + (question.check().hidden()
                                ? ""
                                : " (`" + DisplayText.line(question.check().command(), 200) + "`)")
                        + ". Make it pass again. If the goal replaces it, say so; the person then lists it in "
                        + RetiredChecks.PATH + ".");
    }
}
