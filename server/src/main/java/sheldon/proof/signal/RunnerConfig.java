package sheldon.proof.signal;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import sheldon.git.Change;

/** The settings of a test runner or a linter were added, changed or deleted. They decide what a green run means. */
final class RunnerConfig implements SignalRule {
    private static final String ID = "runner-config";

    /** Files that hold nothing else. The last Python names are loaded at start-up, or in place of the runner. */
    private static final Pattern SETTINGS = Pattern.compile(
            "(?:.*/)?(?:"
                    + "conftest\\.py|\\.?pytest\\.(?:ini|toml)|tox\\.(?:ini|toml)|noxfile\\.py|\\.coveragerc|\\.flake8"
                    + "|\\.?pylintrc|\\.?ruff\\.toml|\\.?mypy\\.ini|pyrightconfig\\.json|(?:site|user)customize\\.py"
                    + "|(?:jest|vitest|playwright|cypress|karma|wdio|ava|eslint|stylelint|prettier)"
                    + "(?:[.-][\\w-]+)?[.-](?:config|conf|setup|workspace)\\.[\\w.]+|jest-e2e\\.json|setupTests\\.\\w+"
                    + "|\\.(?:mocha|eslint|nyc|c8|tap|jshint|stylelint|prettier|oxlint|shellcheck|npm|bazel)rc(?:\\.\\w+)?"
                    + "|\\.(?:eslint|prettier|stylelint)ignore|mocha\\.opts|jasmine\\.(?:json|m?js)|biome\\.jsonc?"
                    + "|bunfig\\.toml|tsconfig(?:\\.[\\w-]+)?\\.json|tslint\\.json"
                    + "|junit-platform\\.properties|testng[\\w-]*\\.xml|\\.mvn/(?:maven\\.config|jvm\\.config|extensions\\.xml)"
                    + "|(?:checkstyle|pmd|spotbugs|detekt)[\\w-]*\\.(?:xml|ya?ml)|lint(?:-baseline)?\\.xml"
                    + "|META-INF/services/org\\.(?:junit|testng)\\.[\\w.]+"
                    + "|\\.golangci\\.\\w+|staticcheck\\.conf|\\.?(?:clippy|rustfmt)\\.toml|nextest\\.toml|\\.cargo/config(?:\\.toml)?"
                    + "|\\.rspec|\\.rubocop\\w*\\.yml|\\.standard\\.yml|\\.simplecov|(?:spec|rails|test)_helper\\.rb|cucumber\\.yml"
                    + "|[^/]*\\.(?:runsettings|ruleset|globalconfig|xctestplan|xcscheme)|xunit\\.runner\\.json|\\.swiftlint\\.ya?ml"
                    + "|phpunit\\.xml(?:\\.dist)?|phpstan\\.neon(?:\\.dist)?|\\.clang-tidy|\\.pre-commit-config\\.yaml"
                    + ")|(?:pytest|unittest)(?:\\.py|/__(?:init|main)__\\.py)",
            Pattern.DOTALL);

    private final BeforeAndAfter versions;
    private final ScriptsRunByChecks reach;
    private final FirstChangedLines edits;

    RunnerConfig(BeforeAndAfter versions, ScriptsRunByChecks reach, FirstChangedLines edits) {
        this.versions = versions;
        this.reach = reach;
        this.edits = edits;
    }

    @Override
    public List<Signal> signals(ChangedPaths changes) {
        Stream<Signal> whole = changes.all()
                .filter(change -> SETTINGS.matcher(change.path()).matches())
                .map(change -> new Signal(
                        ID,
                        change.path(),
                        edits.firstLine(change),
                        "A test runner's or linter's configuration was " + ChangedPaths.verb(change) + "."));
        List<Change> manifests = changes.all()
                .filter(change -> BuildFile.of(change.path()).isPresent())
                .toList();
        Stream<Signal> parts = versions.compare(manifests, this::excerpt).stream()
                .map(difference -> new Signal(
                        ID,
                        difference.change().path(),
                        difference.change().kind() == Change.Kind.DELETED ? 0 : difference.line(),
                        "The part of this file that says how tests, linters or checks run was "
                                + (difference.existed() ? ChangedPaths.verb(difference.change()) : "added") + "."));
        return Stream.concat(whole, parts).toList();
    }

    private RelevantLines excerpt(String path, String text) {
        BuildFile manifest = BuildFile.of(path).orElseThrow();
        return manifest == BuildFile.NPM
                ? new PackageJson(text).excerpt(reach.packageScripts(path))
                : manifest.excerpt(text);
    }
}
