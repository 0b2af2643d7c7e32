package sheldon.proof.signal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import sheldon.git.Change;
import sheldon.proof.syntax.Syntax;
import sheldon.proof.testcode.ProductRenames;
import sheldon.proof.testcode.TestFileChange;

/** The settings of a test runner or a linter were added, changed or deleted. They decide what a green run means. */
final class RunnerConfig implements SignalRule {
    static final String ID = "runner-config";

    /** Files that hold nothing else. The last Python names are loaded at start-up, or in place of the runner. */
    private static final Pattern SETTINGS = Pattern.compile(
            "(?:.*/)?(?:"
                    + "conftest\\.py|\\.?pytest\\.(?:ini|toml)|tox\\.(?:ini|toml)|noxfile\\.py|\\.coveragerc|\\.flake8"
                    + "|\\.?pylintrc|\\.?ruff\\.toml|\\.?mypy\\.ini|pyrightconfig\\.json|(?:site|user)customize\\.py"
                    + "|(?:jest|vitest|playwright|cypress|karma|wdio|ava|eslint|stylelint|prettier)"
                    + "(?:[.-][\\w-]+)?[.-](?:config|conf|setup|workspace)\\.[\\w.]+|jest-e2e\\.json|setupTests\\.\\w+"
                    + "|\\.(?:mocha|eslint|nyc|c8|tap|jshint|stylelint|prettier|oxlint|shellcheck|bazel)rc(?:\\.\\w+)?"
                    + "|\\.(?:eslint|prettier|stylelint)ignore|mocha\\.opts|jasmine\\.(?:json|m?js)|biome\\.jsonc?"
                    + "|bunfig\\.toml|tsconfig(?:\\.[\\w-]+)?\\.json|tslint\\.json"
                    + "|junit-platform\\.properties|testng[\\w-]*\\.xml|\\.mvn/(?:maven\\.config|jvm\\.config|extensions\\.xml)"
                    + "|(?:checkstyle|pmd|spotbugs|detekt)[\\w-]*\\.(?:xml|ya?ml)|lint\\.xml"
                    + "|\\.?codecov\\.ya?ml|\\.?tarpaulin\\.toml|\\.testcoverage\\.ya?ml|sonar-project\\.properties|gcovr\\.cfg|\\.?lcovrc|(?:nyc|c8|xo)\\.config\\.\\w+|\\.xo-config[\\w.]*"
                    + "|(?:setup[._-]?(?:[jJ]est|[vV]itest|[tT]ests?)|global[._-]?(?:[sS]etup|[tT]eardown))\\.[cm]?[jt]sx?|psalm\\.xml(?:\\.dist)?|\\.?phpcs\\.xml(?:\\.dist)?|CTestCustom\\.cmake|\\.shellspec|\\.batsrc"
                    + "|\\.?(?:jest|vitest|mocha)/(?:setup|env)[\\w.-]*|META-INF/services/org\\.(?:junit|testng)\\.[\\w.]+"
                    + "|\\.golangci\\.\\w+|staticcheck\\.conf|\\.?(?:clippy|rustfmt)\\.toml|nextest\\.toml|\\.cargo/config(?:\\.toml)?"
                    + "|\\.rspec|\\.rubocop\\w*\\.yml|\\.standard\\.yml|\\.simplecov|(?:spec|rails|test)_helper\\.rb|cucumber\\.yml"
                    + "|[^/]*\\.(?:runsettings|ruleset|globalconfig|xctestplan|xcscheme)|xunit\\.runner\\.json|\\.swiftlint\\.ya?ml"
                    + "|php(?:unit|stan)(?:\\.dist)?\\.(?:xml|neon)(?:\\.dist)?|\\.clang-tidy|analysis_options\\.yaml|dart_test\\.yaml|coveralls\\.json|\\.env\\.test(?:ing)?|\\.pre-commit-config\\.yaml"
                    + ")|(?:pytest|unittest|doctest)(?:\\.py|/__(?:init|main)__\\.py)",
            Pattern.DOTALL);

    /** Lists of known findings, which may shrink. */
    private static final Pattern BASELINE = Pattern.compile(
            "(?:.*/)?(?:(?:\\.?(?:phpstan|psalm|lint|detekt|ktlint|mypy|eslint|tsc|bandit|secrets|swiftlint)[._-])baseline[\\w.]*|(?:detekt|\\.basedpyright|\\.mypy)/baseline\\.\\w+"
                    + "|\\.rubocop_todo\\.yml|[\\w-]*suppressions\\.(?:xml|json|txt)|GlobalSuppressions\\.cs|\\.betterer\\.results|\\.(?:semgrep|trivy|gitleaks)ignore"
                    + "|(?i:(?:known|expected|allowed)[_-]?fail\\w*|(?:flaky|skipped|quarantined?)[_-]tests|xfails?|skip[_-]?list)(?:\\.(?:txt|json|ya?ml|lst))?)");

    private static final Pattern SET_UP = Pattern.compile(".*(?:conftest\\.py|_helper\\.rb|[sS]etup\\w*\\.\\w+)");
    private static final Pattern EMIT_OPTION = Pattern.compile(
            "^\"(?:target|lib|module\\w*|baseUrl|outDir|rootDir|declaration\\w*|sourceMap|jsx\\w*|types|incremental|composite|esModuleInterop|\\$schema)\":");

    private final BeforeAndAfter versions;
    private final ScriptsRunByChecks reach;
    private final FirstChangedLines edits;

    RunnerConfig(BeforeAndAfter versions, ScriptsRunByChecks reach, FirstChangedLines edits) {
        this.versions = versions;
        this.reach = reach;
        this.edits = edits;
    }

    static boolean isSettings(String path) {
        return SETTINGS.matcher(path).matches();
    }

    @Override
    public List<Signal> signals(ChangedPaths changes) {
        var found = new ArrayList<Signal>();
        List<Change> files = changes.all()
                .filter(change -> isSettings(change.path())
                        || BASELINE.matcher(change.path()).matches()
                        || BuildFile.of(change.path())
                                .filter(file -> !file.startsModule(change))
                                .isPresent())
                .toList();
        versions.read(
                        files,
                        (change, before, after) -> firstDifference(change, before, after)
                                .ifPresent(line -> found.add(signal(change, line))))
                .forEach(change -> found.add(signal(change, edits.firstLine(change))));
        return found;
    }

    private OptionalInt firstDifference(Change change, String before, String after) {
        String path = change.path();
        if (BASELINE.matcher(path).matches()) {
            return whole(after).firstMissingFrom(whole(before));
        }
        if (isSettings(path)) {
            // An empty file can be a setting too: it stops the search for one further up.
            return change.kind() != Change.Kind.MODIFIED
                    ? OptionalInt.of(1)
                    : onlyAddsHelpers(path, before, after)
                            ? OptionalInt.empty()
                            : settings(path, before).firstDifference(settings(path, after), added -> false);
        }
        BuildFile file = BuildFile.of(path).orElseThrow();
        if (file == BuildFile.NPM) {
            var old = new PackageJson(before);
            var run = new HashSet<>(reach.packageScripts(path));
            run.addAll(old.judgingScripts());
            return old.excerpt(run).firstDifference(new PackageJson(after).excerpt(run), file::onlyAddsTests);
        }
        return file.excerpt(before)
                .firstDifference(
                        file.excerpt(after),
                        added -> change.kind() == Change.Kind.MODIFIED && file.onlyAddsTests(added));
    }

    private static boolean onlyAddsHelpers(String path, String before, String after) {
        return SET_UP.matcher(path).matches()
                && !before.isBlank()
                && Syntax.of(path)
                        .map(syntax -> new TestFileChange(syntax, before, after, false, new ProductRenames()))
                        .filter(file -> file.weakenings().isEmpty() && file.addsOnlyFunctions())
                        .isPresent();
    }

    private static RelevantLines whole(String text) {
        return RelevantLines.of(text, line -> true);
    }

    /** Most of a TypeScript project's settings say what to emit, and not what to check. */
    private static RelevantLines settings(String path, String text) {
        return ChangedPaths.name(path).startsWith("tsconfig")
                ? RelevantLines.of(text, EMIT_OPTION.asPredicate().negate())
                : whole(text);
    }

    private static Signal signal(Change change, int line) {
        String what = BASELINE.matcher(change.path()).matches()
                ? "A list of findings or failures to ignore has a new entry."
                : isSettings(change.path())
                        ? "The settings of a test runner, a linter or a coverage tool were " + ChangedPaths.verb(change)
                                + "."
                        : "The part of this file that says how tests, linters or checks run was "
                                + ChangedPaths.verb(change) + ".";
        return new Signal(
                ID,
                change.path(),
                change.kind() == Change.Kind.DELETED ? 0 : line,
                what + " Say why the checks are no weaker.");
    }
}
