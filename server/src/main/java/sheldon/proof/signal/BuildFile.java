package sheldon.proof.signal;

import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;
import sheldon.git.Change;

/** Build files that hold a runner's settings among other things, such as dependencies, that are no signal. */
enum BuildFile {
    /** Read by {@link PackageJson}. */
    NPM("(?:package|composer)\\.json", Layout.INDENTED, "", ""),
    VITE(
            "(?:vite|babel)\\.config\\.\\w+|\\.babelrc|angular\\.json|deno\\.jsonc?",
            Layout.INDENTED,
            "\\b(?:test|lint)\"?:|/(?:__)?(?:mock|fake|stub)",
            ""),
    GO("go\\.(?:mod|work)", Layout.INDENTED, "=> \\.", ""),
    PYTHON(
            "pyproject\\.toml|setup\\.cfg",
            Layout.SECTIONS,
            "^\\[+(?:tool[.:])?(?:pytest|coverage|tox|ruff|mypy|pylint|pyright|flake8|black|isort|bandit|poe|pdm\\.scripts"
                    + "|hatch\\.envs.{0,100}scripts|.{0,100}pytest11)|^(?:tool\\.)?pytest\\.|^addopts\\b",
            "(?m)^\\s*#.*"),
    MIX("mix\\.exs", Layout.INDENTED, "test_(?:coverage|paths|pattern)|warnings_as_errors|^test:", ""),
    CARGO(
            "Cargo\\.toml",
            Layout.SECTIONS,
            "^\\[+(?:test\\]|(?:workspace\\.)?lints|profile\\.test)|^(?:test|doctest|autotests|harness|default-members) ?=",
            "(?m)^\\s*#.*"),
    MAVEN(
            "pom\\.xml",
            Layout.PLUGINS,
            "<artifactId>[\\w-]{0,60}(?:surefire|failsafe|checkstyle|pmd|spotbugs|spotless|jacoco|scalatest|ktlint|detekt)"
                    + "|<(?![\\w.-]{1,80}ersion>)[\\w.-]{0,60}(?:\\btest|Test|[sS]kip|[cC]overage|jacoco)|<module>|<packaging>pom|<phase>none|-Werror|<failOnWarning|<[\\w.-]{1,60}(?i:ratio|threshold)>",
            "(?s)<!--.*?-->|<dependencies>.*?</dependencies>"),
    GRADLE(
            ".*\\.gradle(?:\\.kts)?|gradle\\.properties|build\\.sbt",
            Layout.INDENTED,
            "\\btest(?:ing|Options)?\\b|Test\\b|\\b(?:check|checkstyle|pmd|spotbugs|spotless|detekt|ktlint|lint\\w*|jacoco\\w*|kover\\w*|koverReport|violationRules)\\b"
                    + "|ignoreFailures|Werror|WarningsAsErrors|excludeT\\w+|includeT\\w+|onlyIf|excludedTaskNames",
            "(?m)^\\s*(?://.*|\\w*(?:[iI]mplementation|[aA]pi|Only|[cC]lasspath|Processor|kapt|ksp)[ (].*)"),
    DOTNET(
            ".*\\.(?:[cf]sproj|props|targets|slnx?)",
            Layout.INDENTED,
            "<\\w{0,40}Test|<Compile Remove|<\\w{0,40}(?:NoWarn|Warnings|Analy[sz]|Nullable|DefaultCompileItems|DefaultItemExcludes)"
                    + "|<Threshold|<\\w{0,40}Coverage|RunSettings|Project.{0,300}Tests?\\.[cf]sproj",
            "(?s)<!--.*?-->|<(?:Package|Project)Reference [^>]*>"),
    SWIFT("Package\\.swift", Layout.INDENTED, "\\.testTarget\\(", "(?m)^\\s*//.*|dependencies: ?\\[[^\\]]*\\],?"),
    EDITORCONFIG("\\.editorconfig", Layout.INDENTED, "severity|^ktlint", "(?m)^\\s*#.*"),
    CMAKE(
            "CMakeLists\\.txt|meson\\.build",
            Layout.INDENTED,
            "(?i)^(?:\\w*test\\w* ?\\(|(?:add_subdirectory|add_executable|subdir|option|if|set) ?\\(.*test|(?:if ?\\((?:false|0|off)|return ?\\()\\))|NDEBUG|Werror",
            "(?m)^\\s*#.*"),
    NPMRC("\\.npmrc", Layout.INDENTED, "^(?:script-shell|node-options|if-present|workspace)", ""),
    TASKS(
            "(?:GNUm|[Mm])akefile|.*\\.mk|Rakefile|.*\\.rake|\\.?[Jj]ustfile|Taskfile\\.ya?ml",
            Layout.INDENTED,
            "(?i)(?<![a-z])(?:tests?|testtask|r?specs?|checks?|lint|rubocop|cov(?:er(?:age)?)?|threshold|werror)(?![a-z])|^\\.IGNORE",
            "(?m)^\\s*#.*|^\\.PHONY.*");

    /** How far a setting goes on after the line that starts it. */
    private enum Layout {
        /** Through the lines that are indented deeper. */
        INDENTED,
        /** A header goes on to the next header. */
        SECTIONS,
        /** A plugin's name goes on to the end of that plugin. */
        PLUGINS
    }

    private static final Pattern MODULE = Pattern.compile(
            ".*/(?:(?:package|composer)\\.json|pom\\.xml|Cargo\\.toml|CMakeLists\\.txt|build\\.gradle(?:\\.kts)?|[^/]*\\.[cf]sproj)");
    private static final Pattern RUNS_TEST = Pattern.compile(
            "(?:(?!pre|post)[\\w:-]+: )?@?(?:\\./|(?:node|python3?|ruby|sh|bash) )[\\w./-]*test[\\w./-]*");
    private static final Pattern LOOSENS = Pattern.compile(
            "(?i)disabled|will_fail|skip|exclude|NDEBUG|return ?\\(|-Wno-|(?m)^(?:if|option) ?\\(|REGULAR_EXPRESSION");

    private final Pattern name;
    private final Layout layout;
    private final String start;
    private final String noise;

    BuildFile(String name, Layout layout, String start, String noise) {
        this.name = Pattern.compile(name);
        this.layout = layout;
        this.start = start;
        this.noise = noise;
    }

    static Optional<BuildFile> of(String path) {
        String file = ChangedPaths.name(path);
        return Arrays.stream(values())
                .filter(manifest -> manifest.name.matcher(file).matches())
                .findFirst();
    }

    /** A new module's own build file cannot change how the old ones are tested. */
    boolean startsModule(Change change) {
        return change.kind() == Change.Kind.ADDED
                && change.path().contains("/")
                && MODULE.matcher(change.path()).matches();
    }

    /** Whether these added lines only name more modules or more tests to run. */
    boolean onlyAddsTests(String added) {
        return !LOOSENS.matcher(added).find()
                && switch (this) {
                    case MAVEN -> added.lines().allMatch(line -> line.startsWith("<module>"));
                    case DOTNET -> added.lines().allMatch(line -> line.matches("<?Project\\b.*|<InternalsVisibleTo.*"));
                    case CARGO -> added.lines().allMatch(line -> line.matches("\\[\\[test]]|(?:name|path) ?=.*"));
                    case SWIFT -> added.startsWith(".testTarget");
                    case NPM, TASKS -> added.lines().allMatch(RUNS_TEST.asMatchPredicate());
                    case CMAKE -> true;
                    default -> false;
                };
    }

    RelevantLines excerpt(String text) {
        var excerpt = new RelevantLines();
        Pattern starts = Pattern.compile(start);
        String kept = noise.isEmpty() ? text : RelevantLines.blank(text, com.google.re2j.Pattern.compile(noise));
        String opener = null;
        int number = 0;
        for (String line : kept.split("\n", -1)) {
            number++;
            if (line.isBlank()) {
                continue;
            }
            if (opener == null || !continues(opener, line)) {
                opener = starts.matcher(line.strip()).find() ? line : null;
            }
            if (opener != null) {
                excerpt.add(number, line);
            }
        }
        return excerpt;
    }

    private boolean continues(String opener, String line) {
        return switch (layout) {
            case INDENTED -> indent(line) > indent(opener);
            case SECTIONS -> opener.strip().startsWith("[") && !line.strip().startsWith("[");
            case PLUGINS ->
                opener.contains("<artifactId>") ? !line.contains("</plugin>") : indent(line) > indent(opener);
        };
    }

    private static int indent(String line) {
        return line.length() - line.stripLeading().length();
    }
}
