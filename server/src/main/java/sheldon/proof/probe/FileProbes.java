package sheldon.proof.probe;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sheldon.io.DisplayText;
import sheldon.proof.ProbeReport.Kind;
import sheldon.proof.ProbeReport.Outcome;

/** Whether the checks run the work at all, and whether they run each source file. */
final class FileProbes {
    private static final String UNUSABLE = "made to fail when run";

    private final ChangedWork work;
    private final ProbeRunner runner;
    private final ProbeLog log;
    private final Map<SourceChange, String> unusable = new LinkedHashMap<>();

    FileProbes(ChangedWork work, ProbeRunner runner, ProbeLog log) {
        this.work = work;
        this.runner = runner;
        this.log = log;
        work.sources.stream()
                .filter(FileProbes::canBeMadeToFail)
                .forEach(source -> Unusable.file(source.work).ifPresent(text -> unusable.put(source, text)));
    }

    /** A compiled file can be made to fail only in its functions, and a check may see its constants without calling one. */
    private static boolean canBeMadeToFail(SourceChange source) {
        return source.work.language.failureOnLoad().isPresent()
                || source.addedLines()
                        .anyMatch(line -> source.work
                                .statements()
                                .anyMatch(statement -> SourceChange.holds(source.work, statement, line)
                                        && statement.function().isPresent()));
    }

    /** Returns the source files that no check runs. To probe their lines would tell nothing more. */
    Set<SourceChange> run(boolean refactor) {
        var texts = new HashMap<WorkFile, String>();
        unusable.forEach((source, text) -> texts.put(source.file, text));
        Outcome outcome = texts.isEmpty() ? Outcome.UNNOTICED : run("all source " + UNUSABLE, texts);
        if (outcome != Outcome.UNNOTICED) {
            logBlind(outcome);
            return unusable.size() == 1
                    ? Set.of()
                    : unusable.keySet().stream().filter(this::isUnseen).collect(Collectors.toSet());
        }
        List<WorkFile> rest = Stream.concat(
                        work.sources.stream()
                                .filter(source -> !unusable.containsKey(source))
                                .map(source -> source.file),
                        work.others.stream())
                .toList();
        // The checks may see what no probe takes away; and in a refactoring, the base is as good as the work.
        if (!work.sparesSome && !(refactor && unusable.size() < work.sources.size())) {
            rest.forEach(file -> texts.put(file, work.before.getOrDefault(file, "")));
            outcome = rest.isEmpty() ? outcome : run("all the work taken away", texts);
            logBlind(outcome);
            if (outcome == Outcome.UNNOTICED) {
                return Set.copyOf(work.sources);
            }
        }
        unusable.keySet().forEach(source -> logUnseen(source, Outcome.UNNOTICED));
        return unusable.keySet();
    }

    private boolean isUnseen(SourceChange source) {
        Outcome outcome =
                run(source.path() + " " + UNUSABLE, Map.of(source.file, Objects.requireNonNull(unusable.get(source))));
        logUnseen(source, outcome);
        return outcome == Outcome.UNNOTICED;
    }

    private Outcome run(String label, Map<WorkFile, String> texts) {
        return runner.run(label, texts, runner.checks(ProbedCheck::runsCode));
    }

    private void logBlind(Outcome outcome) {
        SourceChange first = work.sources.get(0);
        log.add(
                Kind.BLIND_CONTRACT,
                first.path(),
                first.firstLine(),
                first.firstLine(),
                "all the work made unusable",
                outcome,
                "Every check stayed green with all the work made unusable ("
                        + DisplayText.list(
                                work.sources.stream().map(SourceChange::path).toList())
                        + "). The checks do not run this code, or they run another copy of it, such as an installed one."
                        + " Only a check that runs it settles this; until then the merge waits for the person.");
    }

    private void logUnseen(SourceChange source, Outcome outcome) {
        log.add(
                Kind.UNSEEN_FILE,
                source.path(),
                source.firstLine(),
                source.firstLine(),
                "the file " + UNUSABLE,
                outcome,
                "Every check stayed green with this file " + UNUSABLE
                        + ", so no check runs it, or they run another copy."
                        + " Add a test that runs it, or take the change out.");
    }
}
