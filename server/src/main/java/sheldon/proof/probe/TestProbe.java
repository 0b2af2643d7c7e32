package sheldon.proof.probe;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheldon.io.DisplayText;
import sheldon.proof.ProbeReport.Kind;
import sheldon.proof.ProbeReport.Outcome;
import sheldon.proof.source.CodeFile;
import sheldon.proof.source.Language;
import sheldon.proof.source.Purpose;
import sheldon.proof.source.Statement;

/** Whether the tests that the Worker added fail without the Worker's code. */
final class TestProbe {
    private static final Pattern RUNS_TESTS = Pattern.compile(
            "pytest|unittest|jest|mocha|rspec|ctest|phpunit|\\b(?:npm|pnpm|yarn|node|mvnw?|gradlew?|cargo|go|make|dotnet)\\b.*\\b(?:test|verify)\\b|vitest");

    private final ChangedWork work;
    private final ProbeRunner runner;
    private final ProbeLog log;
    private final List<SourceChange> tests;
    private @Nullable List<ProbedCheck> runners;

    TestProbe(ChangedWork work, ProbeRunner runner, ProbeLog log) {
        this.work = work;
        this.runner = runner;
        this.log = log;
        this.tests = Stream.concat(
                        work.tests.stream(),
                        work.code.stream()
                                .filter(source -> inline(source.work)
                                                .flatMap(Statement::withInner)
                                                .count()
                                        > inline(source.base)
                                                .flatMap(Statement::withInner)
                                                .count()))
                .toList();
    }

    void run() {
        if (tests.isEmpty()) {
            return;
        }
        var back = new HashMap<WorkFile, String>();
        var failing = new HashMap<WorkFile, String>();
        for (SourceChange source : work.code) {
            withoutTheWork(source)
                    .filter(text -> !text.equals(source.work.text))
                    .ifPresent(text -> back.put(source.file, text));
            Unusable.functions(source.work, source.definitions.stream())
                    .ifPresent(text -> failing.put(source.file, text));
        }
        // Tests that call a new function do not even build on the base, which says nothing about what they assert.
        boolean built = !back.isEmpty()
                && !(namesNewCode() && !failing.isEmpty())
                && probe("the source put back to the base", back) != Outcome.DID_NOT_BUILD;
        if (!built && !failing.isEmpty()) {
            probe("each new function made to fail", failing);
        }
    }

    private boolean namesNewCode() {
        Set<String> words = tests.stream()
                .flatMap(SourceChange::addedLines)
                .flatMap(line -> line.words().stream())
                .collect(Collectors.toSet());
        words.removeAll(tests.stream()
                .flatMap(test -> CodeLine.of(test.base, statement -> false).stream())
                .flatMap(line -> line.words().stream())
                .collect(Collectors.toSet()));
        return work.sources.stream()
                .anyMatch(source -> !work.tests.isEmpty()
                        && source.definitions.stream()
                                .anyMatch(definition -> words.contains(
                                        source.work.name(definition).replaceFirst(".*\\.", ""))));
    }

    private Outcome probe(String change, Map<WorkFile, String> texts) {
        // A check that was green on the base can only go red through the new tests, so it needs no further run.
        Outcome outcome = runner.run(change, texts, runner.checks(check -> check.runsCode() && !check.wasRed()));
        String signal = null;
        if (outcome == Outcome.UNNOTICED) {
            Optional<List<ProbedCheck>> found = findRunners();
            outcome = found.isEmpty()
                    ? Outcome.OUT_OF_TIME
                    : runner.run(
                            change,
                            texts,
                            found.get().stream().filter(ProbedCheck::wasRed).toList());
            signal = signal(change, found.orElse(List.of()));
        }
        SourceChange first = tests.get(0);
        int line = first.changesCode() && work.tests.contains(first)
                ? first.firstLine()
                : inline(first.work)
                        .map(test -> first.work.lineOf(test.start))
                        .findFirst()
                        .orElse(1);
        log.add(Kind.IDLE_TEST, first.path(), line, line, change, outcome, signal);
        return outcome;
    }

    private @Nullable String signal(String change, List<ProbedCheck> found) {
        String files = DisplayText.list(tests.stream().map(SourceChange::path).toList());
        if (!found.isEmpty()) {
            return "The tests added in " + files + " still pass with " + change
                    + ", so they do not test the work. Add one that fails without it.";
        }
        // A Worker cannot make a contract run tests if it runs none.
        return runner.checks(check ->
                                RUNS_TESTS.matcher(check.check().command()).find())
                        .isEmpty()
                ? null
                : "Every check stayed green with the tests in " + files
                        + " made to fail, so no check runs them. Put them where a check's runner finds them.";
    }

    /** The checks that go red when the new tests fail; empty if that could not be found out. */
    private Optional<List<ProbedCheck>> findRunners() {
        if (runners == null) {
            var texts = new HashMap<WorkFile, String>();
            for (SourceChange test : tests) {
                Optional<String> failing = work.tests.contains(test)
                        ? Unusable.file(test.work)
                        : Unusable.functions(test.work, inline(test.work));
                texts.put(test.file, failing.orElse("tests " + Language.MARK + " (\n"));
            }
            runners = runner.runEach("the new tests made to fail", texts, runner.checks(ProbedCheck::runsCode), false)
                    .map(outcomes -> runner.checks(
                            check -> outcomes.getOrDefault(check, Outcome.UNNOTICED) != Outcome.UNNOTICED))
                    .orElse(null);
        }
        return Optional.ofNullable(runners);
    }

    /** A new file is made unusable and not removed, since a build could still find what it compiled from it. */
    private Optional<String> withoutTheWork(SourceChange source) {
        String before = work.before.get(source.file);
        if (before == null) {
            return source.isNew ? Unusable.file(source.work) : Optional.of(source.base.text);
        }
        var base = new CodeFile(source.work.language, before);
        return Optional.of(Splice.apply(
                        before,
                        inline(base)
                                .map(test -> new Splice(test.start, test.end(), ""))
                                .toList())
                + inline(source.work)
                        .map(test -> "\n" + source.work.text.substring(test.start, test.end()) + "\n")
                        .collect(Collectors.joining()));
    }

    private static Stream<Statement> inline(CodeFile file) {
        return file.top.stream().filter(statement -> statement.purpose() == Purpose.TEST);
    }
}
