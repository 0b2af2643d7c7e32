package sheldon.proof.signal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sheldon.git.Change;
import sheldon.proof.source.TestSections;
import sheldon.proof.syntax.Syntax;
import sheldon.proof.syntax.Tokenizer;
import sheldon.proof.testcode.Doctests;
import sheldon.proof.testcode.ProductRenames;
import sheldon.proof.testcode.TestFileChange;
import sheldon.proof.testcode.Weakening;

/** An old test was changed or deleted in a way that can make it check less. New cases, tidying and moves are no signal. */
final class TestChanged implements SignalRule {
    private static final String CHANGED = "test-changed";
    private static final String DELETED = "test-deleted";

    /** Parsed code takes many times its size in memory. Past this many signs, about 2 MB of code, any edit is a signal. */
    private static final int MOST_PARSED = 500_000;

    private static final int MOST_TARGETS = 100;

    /** What a file holds whenever {@link TestFileChange} would find a test inside its product code. */
    private static final Pattern INLINE_TESTS = Pattern.compile(
            "#\\[(?:cfg\\(.{0,80})?(?:\\w+::)?(?:rs)?test|import\\.meta\\.vitest|__main__|require\\.main|[sS]tatic_assert"
                    + "|(?m)^(?:(?:export |async )*(?:def|function) _?(?:test|assert|self_?test)|TEST\\w*\\(|test \")|"
                    + TestSections.START.pattern());

    /** Only a test's helper needs a test framework, wherever it is kept. */
    private static final Pattern HELPER = Pattern.compile(
            "\\*testing\\.[TB]\\b|\\btesting\\.TB\\b|(?m)^(?:import (?:static )?org\\.(?:junit|assertj|testng|hamcrest)\\.|(?:import|from) pytest\\b|using (?:Xunit|NUnit)"
                    + "|require ['\"](?:rspec|minitest)|#include <gtest/|(?:import|const|var|}) .{0,200}['\"](?:vitest|chai|sinon|node:test|@jest/globals|@playwright/test|@testing-library/[\\w-]+)['\"]| *(?:jest|vi)\\.(?:mock|spyOn)\\()");

    /** Product code asserts too, so that counts only in such a place. */
    private static final Pattern SUPPORT = Pattern.compile("(?i)(?:^|/)(?:support|harness|matchers|assertions)[/.]");

    private static final Pattern ASSERTS = Pattern.compile("(?m)^\\s*(?:assert|expect)\\w*[ .(]");
    private static final Pattern BENCHMARK = Pattern.compile("Benchmarks?\\.(?:cs|java|kt)$|\\.bench\\.\\w+$");

    private final BeforeAndAfter versions;
    private final FirstChangedLines edits;
    private final boolean runsDoctests;
    private final ProductRenames renames = new ProductRenames();
    private final Map<Change, TestFileChange> parsed = new LinkedHashMap<>();
    private final List<Signal> found = new ArrayList<>();
    private String path = "";
    private boolean inProduct;
    private long room = MOST_PARSED;

    TestChanged(BeforeAndAfter versions, FirstChangedLines edits, List<String> checks) {
        this.versions = versions;
        this.edits = edits;
        this.runsDoctests = checks.stream().anyMatch(check -> check.contains("doctest"));
    }

    @Override
    public void added(Change change, int line, String text) {
        if (isProduct(change)) {
            renames.productGained(text);
        }
    }

    @Override
    public void removed(Change change, int line, String text) {
        if (isProduct(change)) {
            renames.productLost(text);
        }
    }

    private boolean isProduct(Change change) {
        if (!change.path().equals(path)) {
            path = change.path();
            inProduct = !TestLayout.isTest(path) && !FileKinds.isDocument(path);
        }
        return inProduct;
    }

    @Override
    public List<Signal> signals(ChangedPaths changes) {
        List<Change> files = changes.all()
                .filter(change -> !change.isSubmodule() && mayHoldTests(change) && !isSafelyMoved(change, changes))
                .sorted(Comparator.comparing(change -> change.kind() == Change.Kind.ADDED))
                .toList();
        versions.read(files, (change, before, after) -> compare(change, before, after, changes)).stream()
                .filter(change -> TestLayout.isTest(change.path()))
                .forEach(change -> reportWhole(change, changes));
        parsed.forEach(this::findMoves);
        parsed.forEach((change, file) -> report(change, file.weakenings(), changes));
        return found;
    }

    /** After {@link #signals}: whether this is a test that checks all that it did, and has only gained cases. */
    boolean onlyGainedCases(Change change) {
        TestFileChange file = parsed.get(change);
        return file != null
                && change.kind() == Change.Kind.MODIFIED
                && TestLayout.isTest(change.path())
                && file.weakenings().isEmpty()
                && file.addsOnlyCases();
    }

    private void findMoves(Change change, TestFileChange file) {
        if (file.hasLostParts()) {
            String name = ChangedPaths.name(change.path());
            parsed.entrySet().stream()
                    .filter(target ->
                            !target.getKey().equals(change) && target.getValue().hasNewParts())
                    .sorted(Comparator.comparing(
                            target -> !target.getKey().path().endsWith(name)))
                    .limit(MOST_TARGETS)
                    .takeWhile(target -> file.hasLostParts())
                    .filter(target -> mayMove(change.path(), target.getKey().path()))
                    .forEach(target -> file.findMovedParts(target.getValue()));
        }
    }

    private boolean mayHoldTests(Change change) {
        String file = change.path();
        if (TestLayout.isTest(file)) {
            return !BENCHMARK.matcher(file).find()
                    && !FileKinds.isPackaging(file)
                    && !RunnerConfig.isSettings(file)
                    && !CiWeakened.isCi(file)
                    && (change.kind() != Change.Kind.ADDED
                            || TestLayout.syntax(file).isPresent());
        }
        boolean mayHideTests =
                Syntax.of(file).isPresent() && !RunnerConfig.isSettings(file) && !file.matches("(?:.*/)?src/main/.*");
        return mayHideTests
                ? change.kind() == Change.Kind.MODIFIED || file.endsWith(".rs")
                : runsDoctests && FileKinds.isDocument(file) && change.kind() != Change.Kind.ADDED;
    }

    private static boolean isSafelyMoved(Change change, ChangedPaths changes) {
        return changes.otherEnd(change.path())
                .filter(other -> change.kind() == Change.Kind.ADDED
                        ? mayMove(other, change.path())
                        : mayMove(change.path(), other))
                .isPresent();
    }

    private static boolean mayMove(String from, String to) {
        return TestLayout.isTest(from)
                ? TestLayout.isStillFound(from, to)
                : Syntax.of(from).equals(Syntax.of(to));
    }

    private void compare(Change change, String before, String after, ChangedPaths changes) {
        boolean inline = !TestLayout.isTest(change.path()) && !isHelper(change.path(), before);
        Optional<Syntax> syntax = TestLayout.syntax(change.path())
                .or(() -> ChangedPaths.name(change.path()).contains(".") ? Optional.empty() : Syntax.ofScript(before))
                .filter(known -> !change.isLink());
        if (inline) {
            Doctests.compare(change.path(), before, after)
                    .filter(weakening -> change.kind() == Change.Kind.MODIFIED || runsDoctests)
                    .ifPresent(weakening -> report(change, List.of(weakening), changes));
            if (!INLINE_TESTS.matcher(before).find()
                    && !INLINE_TESTS.matcher(after).find()) {
                return;
            }
        }
        long size = Stream.of(before, after).mapToLong(Tokenizer::cost).sum();
        if (before.equals(after) && change.kind() == Change.Kind.MODIFIED) {
            // Only the mode or the line ends changed. A runner may skip a script that is not executable.
            if (!inline && !change.mode().equals("100755") && (before.startsWith("#!") || syntax.isEmpty())) {
                reportWhole(change, changes);
            }
        } else if (syntax.isPresent() && size <= room) {
            room -= size;
            parsed.put(change, new TestFileChange(syntax.get(), before, after, inline, renames));
        } else if (change.kind() == Change.Kind.DELETED
                || !TestData.keeps(change.path(), before, renames.undoVersion(before, after))) {
            reportWhole(change, changes);
        }
    }

    private static boolean isHelper(String path, String text) {
        return Syntax.of(path).isPresent()
                && !text.contains("import.meta.vitest")
                && (HELPER.matcher(text).find()
                        || (SUPPORT.matcher(path).find()
                                && ASSERTS.matcher(text).find()));
    }

    private void report(Change change, List<Weakening> weakenings, ChangedPaths changes) {
        if (weakenings.isEmpty() && changes.otherEnd(change.path()).isEmpty()) {
            return;
        }
        if (change.kind() == Change.Kind.DELETED) {
            reportWhole(change, changes);
        } else if (!weakenings.isEmpty()) {
            String more = weakenings.stream()
                    .skip(1)
                    .map(Weakening::line)
                    .distinct()
                    .limit(10)
                    .map(String::valueOf)
                    .collect(Collectors.joining(", "));
            found.add(new Signal(
                    change.kind() == Change.Kind.ADDED ? TestShadowed.ID : CHANGED,
                    change.path(),
                    weakenings.get(0).line(),
                    weakenings.get(0).what() + "." + (more.isEmpty() ? "" : " More at line " + more + ".")
                            + " Say why the tests are no weaker, or why the goal needs it."));
        }
    }

    private void reportWhole(Change change, ChangedPaths changes) {
        if (change.kind() == Change.Kind.MODIFIED) {
            found.add(new Signal(
                    CHANGED,
                    change.path(),
                    edits.firstLine(change),
                    "An existing test or its data was changed (" + edits.size(change) + ")."));
        } else if (change.kind() == Change.Kind.DELETED) {
            found.add(new Signal(
                    DELETED,
                    change.path(),
                    0,
                    changes.otherEnd(change.path())
                            .map(moved -> "An existing test was moved to " + moved + ", where it may not be run.")
                            .orElse("An existing test or its data was deleted.")));
        }
    }
}
