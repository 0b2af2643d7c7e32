package sheldon.proof.signal;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import sheldon.io.DisplayText;
import sheldon.scan.Keywords;
import sheldon.scan.Secrets;

/** Text that is a signal on any line that the work adds. */
enum Marker {
    SKIP("skip-marker", "A skip or focus marker was added", "Say why the test need not run.", "", ""),
    SUPPRESSION(
            "suppression",
            "A linter, a type checker or a coverage tool was told to ignore code",
            "Fix what it reports, or say why the report is wrong.",
            "eslint noqa ignore disable skip nosec nosem pragma @ts- nolint nosonar nopmd checkstyle lcov suppress :todo nocov allow( expect( coverage tarpaulin fixme no_type_check noinspection",
            "(?:#|//|/\\*)\\s*(?:noqa|(?:flake8|ruff): ?noqa|(?:type|pyright|ty|pyrefly): ?ignore|pyre-(?:ignore|fixme)|pytype: ?disable|noinspection |\\$Flow(?:FixMe|Ignore)|ignore(?:_for_file)?: [a-z]+_|credo:disable|luacheck: ?ignore|coverage[-:]ignore|ReSharper disable|prettier-ignore|mypy: ?(?:ignore|disable)|pylint: ?(?:disable|skip)|nosec|nosemgrep"
                    + "|pragma: ?no ?(?:cover|branch)|(?:eslint|oxlint|tslint|stylelint)[-:]disable|eslint .{1,80}: ?[\"']?(?:off|0)|biome-ignore|deno-lint-ignore|@ts-(?:ignore|nocheck|expect-error)"
                    + "|(?:istanbul|c8|v8|node:coverage) (?:ignore|disable)|nolint|lint:(?:file-)?ignore|#nosec|NOLINT|NOSONAR|NOPMD|CHECKSTYLE[:.]|LCOV_EXCL|cppcheck-suppress"
                    + "|(?:rubocop|standard):(?:disable|todo)|:nocov:|shellcheck disable|(?:swiftlint:|ktlint-)disable|phpcs:(?:ignore|disable))"
                    + "|^[^\"/*]*@(?:[\\w.]+\\.)?(?:SuppressWarnings\\(|no_type_check)|^#!?\\[cfg_attr\\(.{1,80}\\b(?:allow|coverage)\\(|@(?:phpstan-ignore|psalm-suppress|codeCoverageIgnore)"
                    + "|^(?:@(?:file:)?Suppress(?:Warnings|Lint|FBWarnings)?\\(|#!?\\[(?:allow|expect|coverage)\\(|#\\[cfg\\(not\\(tarpaulin|\\[(?:SuppressMessage|ExcludeFromCodeCoverage)"
                    + "|#\\s*pragma (?:warning ?\\(?disable|\\w+ diagnostic ignored)|#nullable disable)"),
    TEST_AWARE(
            "test-aware",
            "Product code asks whether it is under test",
            "The checks may see other behaviour than users do. Show that both are the same.",
            "test env typeof sheldon_ rspec unit bats_ surefire mocha jest _spec mock",
            "^(?!//|/?\\*|# ).*(?:PYTEST_(?:CURRENT_TEST|VERSION)|['\"](?:_?pytest|unittest)['\"] (?:not )?in |sys\\.modules(?:\\.get\\(|\\[)['\"](?:pytest|unittest)|['\"]test['\"] in sys\\.argv"
                    + "|JEST_WORKER_ID|env\\.(?:VITEST|NODE_TEST_CONTEXT|CI\\b)|typeof (?:global(?:This)?\\.)?(?:jest|vi|describe|it|expect)\\b ?[!=]="
                    + "|(?:_ENV|ENVIRONMENT|env\\.MODE|\\.env)\\b.{0,12}[!=]==? ?['\":]test(?:ing)?\\b|['\"]test['\"] ?[!=]==? ?process\\.env"
                    + "|(?i:env\\w*)(?:\\.get|\\.fetch|::var|Variable)?[(\\[.]['\"]?(?:CI|TEST|TESTING|(?:UNDER|IS|IN|UNIT)_TEST|TEST_MODE)\\b"
                    + "|SHELDON_(?:MISSION|WORKSPACE)|cfg!\\((?:not\\()?test\\)|#\\[cfg\\(not\\(test\\)|testing\\.Testing\\(\\)|flag\\.Lookup\\(\"test\\.|os\\.Args\\[0].{0,20}\\.test"
                    + "|env\\.test\\?|defined\\?[( ]+(?:::)?(?:RSpec|Minitest)|(?:forName|contains|startsWith|getProperty)\\(\"(?:org\\.junit|org\\.testng|junit|surefire|org\\.gradle\\.test)"
                    + "|(?:Contains|StartsWith)\\(\"(?i:xunit|nunit|testhost)|PHPUNIT_COMPOSER_INSTALL|runningUnitTests\\(|class_exists\\(.{0,3}PHPUnit|XCTestConfigurationFilePath"
                    + "|^#\\s*if(?:n?def | !?defined ?\\(?| )(?:UNIT_?TEST(?:S|ING)?|TEST(?:ING)?)\\b|\\$\\{?BATS_"
                    + "|(?:argv|Argv|ARGV|\\bstack|Stack|\\bcaller\\b|getClassName\\(|f_back|co_filename|lifecycle_event|thread::current|\\$0|PROGRAM_NAME).{0,80}['\"][\\w./-]{0,12}(?:(?<![a-z])[tT]est|pytest|unittest|vitest|jest|mocha|junit|spec)s?[\\w.]{0,4}['\"]"
                    + "|['\"](?:py)?test_?['\"] in .{0,60}(?:stack\\(|argv|filename)|__vitest_|['\"]test['\"]\\.equals\\w*\\(System\\.|(?:settings|config)(?:\\.|\\[['\"]|\\.get\\(['\"])TESTING\\b(?!['\"\\]]* ?=[^=])|\\bapp\\.testing\\b"
                    + "|\\b(?:env|environment|mode|profile) ?[!=]==? ?['\"]test(?:ing)?['\"]|@Profile\\(\"!test|mockingDetails\\(|isinstance\\(.{1,60}\\b(?:Magic)?Mock\\b|isMockFunction\\b"
                    + "|^(?:jest|vi)\\.(?:mock|spyOn)\\()"),
    STUB(
            "stub",
            "Unfinished code was added",
            "Finish it, or say why the goal does not need it.",
            "todo implement ??? stub fixme xxx placeholder now pass unsupported real func def coded status(",
            "^(?!//|/?\\*|# ).*(?:\\b(?:todo|unimplemented)!\\(|\\bTODO\\((?:\\)|\")|\\b(?:raise|new) NotImplemented(?:Error|Exception)\\b|= \\?\\?\\?$"
                    + "|new UnsupportedOperationException\\((?:\\)|\"(?i:not supported yet))|\\bstatus\\(501\\)|^def [a-z]\\w*\\((?!self|cls).*: (?:pass|\\.\\.\\.)$|^(?:export )?(?:async )?func(?:tion)? (?!noop)\\w+\\(\\w[^(]*\\) ?\\{ ?(?:}$|// ?TODO)"
                    + "|\\b(?:pass|return(?: (?:null|nil|None|undefined|true|false|True|False|0|\\[]|\\{}|\"\"|''))?);? +(?:#|//) *(?:TODO|FIXME|XXX)"
                    + "|\\b(?:throw|raise|panic|fatalError|errors\\.New|Errorf|echo)\\b.{0,60}['\"`](?i:todo|stub\\b|unimplemented|implement me|(?:[\\w.()]+ (?:is )?)?not (?:yet )?implemented))"
                    + "|(?:#|//|/\\*)\\s*(?i:(?:todo|fixme|xxx)\\b.{0,20}\\b(?:implement|finish|stub|real )|stub(?:bed)?(?:$|[:.,]| for| impl| out)|hard-?coded$|placeholder(?:$|:| impl)|not (?:yet )?implemented(?: yet)?\\W*$|in (?:a|the) real (?:implementation|app|system)|real implementation (?:would|will|goes)"
                    + "|.{0,60}(?:hard-?coded|stub|fake|dummy).{0,30}for now|.{0,60}to make the (?:tests?|checks?) pass)");

    /** In a test a single line is often wrong on purpose. Only switching off a whole file counts there. */
    private static final Pattern WHOLE_FILE =
            Pattern.compile("@ts-nocheck|eslint-disable \\*/|mypy: ?ignore-errors|(?:flake8|ruff): ?noqa$|skip-file");

    private static final int LONGEST_LINE = 1000;

    private final String id;
    private final String found;
    private final String remedy;

    @SuppressWarnings("ImmutableEnumChecker")
    private final Keywords<String> hints;

    private final Pattern pattern;

    /** @param hints no line matches the pattern without one of these words, and most lines have none */
    Marker(String id, String found, String remedy, String hints, String pattern) {
        this.hints = new Keywords<>(hints.isEmpty() ? List.of() : List.of(hints.split(" ", -1)), List::of);
        this.id = id;
        this.found = found;
        this.remedy = remedy;
        this.pattern = Pattern.compile(pattern);
    }

    /** Whether the marker on this line counts even if it takes the place of another. A skip that is reworded can skip more. */
    boolean widens(String line) {
        return this == SKIP || (this == SUPPRESSION && WHOLE_FILE.matcher(line).find());
    }

    /** Tests a line of this file, without its indent. */
    Predicate<String> in(String path) {
        if (this == SKIP) {
            // Elsewhere the same words mean other things, such as Room's @Ignore. Rust's and Python's cannot.
            return SkipSyntax.of(path)
                    .filter(syntax ->
                            syntax == SkipSyntax.RUST || syntax == SkipSyntax.PYTHON || TestLayout.isTest(path))
                    .<Predicate<String>>map(syntax -> syntax::marks)
                    .orElse(line -> false);
        }
        if (FileKinds.isProductCode(path)) {
            return line -> line.length() < LONGEST_LINE
                    && hints.anyIn(line)
                    && pattern.matcher(line).find();
        }
        return this == SUPPRESSION
                        && TestLayout.isTest(path)
                        && TestLayout.syntax(path).isPresent()
                ? WHOLE_FILE.asPredicate()
                : line -> false;
    }

    Signal signal(String path, int line, String text, int more) {
        return new Signal(
                id,
                path,
                line,
                found + ": `" + DisplayText.line(Secrets.mask(text), 120) + "`"
                        + (more == 0 ? ". " : ", and " + more + " more in this file. ") + remedy);
    }
}
