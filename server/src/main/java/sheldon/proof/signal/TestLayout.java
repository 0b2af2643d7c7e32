package sheldon.proof.signal;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sheldon.proof.syntax.Syntax;

/** Where each language keeps its tests, and the data that they compare against. */
public final class TestLayout {
    private static final String CODE =
            "(?:[cm]?[jt]sx?|py|go|rs|rb|java|kt|scala|groovy|cs|fs|swift|c|cc|cpp|cxx|h|hpp|php|exs?|dart|lua|sql|sh|bash|mk)";
    private static final Pattern FOLDER = Pattern.compile(
            "(?i:(?:[\\w.-]+[._-])?tests?|__(?:tests?|snapshots|fixtures|mocks)__|test[_-]?(?:data|fixtures|suite|cases)"
                    + "|test(?:ing)?[_-]?(?:utils?|helpers?|support|lib|setup)|testing|test[_-]?kit|mocks|fakes|fixtures|goldens?|e2e|cypress|step_definitions)|[\\w.]+Tests?|[\\w.]+\\.Specs");
    private static final Pattern NAME = Pattern.compile(
            "(?:tests?|tests?[_-].*|.*[._-](?:tests?|spec|cy|e2e|test-d))\\." + CODE
                    + "|(?:.*(?:Tests?|TestCase)|Test[A-Z].*)\\.(?:java|kt|scala|groovy|cs|fs|swift|php|m)"
                    + "|(?:.*[._-])?(?i:test(?:ing)?[_-]?(?:utils?|helpers?|support|setup))\\." + CODE
                    + "|.*[a-z]IT\\.(?:java|kt)|.*Spec\\.(?:kt|scala|groovy|swift)"
                    + "|.*\\.(?:snap|ambr|golden|expected|stdout|stderr|out|bats|feature|t)|expected(?:[._-]\\w+)?\\.(?:txt|json|csv|html|xml|ya?ml)|.*\\.(?:approved|verified|golden|expected)\\.\\w+",
            Pattern.DOTALL);

    /** A spec folder holds tests in Ruby and Jasmine, and prose or an API's schema elsewhere. */
    private static final Pattern SPEC = Pattern.compile("(?:.*/)?(?:specs?|src/it)/.*\\." + CODE, Pattern.DOTALL);

    /** Files that a test reads or compares against, although they may be in a programming language. */
    private static final Pattern DATA = Pattern.compile(
            "(?i)(?:^|/)(?:test[_-]?data|goldens?|expected|(?:__)?snapshots(?:__)?)/|/fixtures/(?:.*/)?(?:out|output|expected)\\.|\\.(?:approved|verified|golden|expected)\\.");

    /** What a runner looks for in a file's name. */
    private static final Pattern CONVENTION =
            Pattern.compile("^test(?=[_-])|^Test(?=[A-Z])|(?:[._-](?:test|spec|cy|e2e)|Test|Spec|IT)(?=s?\\.\\w+$)");

    private static final Pattern PARKED = Pattern.compile(
            "(?i)(?:^|/)(?:\\.|_(?!_)|(?:[\\w-]*[_-])?(?:disabled|skip(?:ped)?|ignored?|old|legacy|attic|archived?|broken|flaky|quarantined?|manual|slow|wip|todo|windows|plan9|unused|bak|testdata|fixtures|helpers|node_modules|vendor|build|dist)[/._-])");

    private TestLayout() {}

    /** Whether the file is a test, its data or its helper. The path is from the root, with slashes. */
    public static boolean isTest(String path) {
        String name = ChangedPaths.name(path);
        boolean product = ("/" + path).contains("/src/main/") && !("/" + path).contains("/src/test/");
        if (product || name.matches("(?i)readme(?:\\.\\w+)?")) {
            return false;
        }
        return NAME.matcher(name).matches()
                || SPEC.matcher(path).matches()
                || testFolder(path).isPresent();
    }

    /** The outermost folder of tests that holds the file, with its closing slash. */
    static Optional<String> testFolder(String path) {
        var prefix = new StringBuilder();
        for (String folder : ChangedPaths.folder(path).split("/", -1)) {
            prefix.append(folder).append('/');
            if (FOLDER.matcher(folder).matches()) {
                return Optional.of(prefix.toString());
            }
        }
        return Optional.empty();
    }

    /** The language of a test that is code to run. Data has none. */
    static Optional<Syntax> syntax(String path) {
        return DATA.matcher(path).find() ? Optional.empty() : Syntax.of(path);
    }

    /** Whether a runner that found a test at one path is likely to find it at the other. */
    static boolean isStillFound(String from, String to) {
        String convention = convention(from);
        boolean sameDepth = from.split("/", -1).length == to.split("/", -1).length;
        boolean isCode = syntax(from).isPresent();
        return isTest(to)
                && Syntax.of(from).equals(Syntax.of(to))
                && (isCode || extension(from).equals(extension(to)))
                && (convention.isEmpty()
                        ? sameDepth || !isCode || to.matches(".*\\.(?:java|kt|cs)")
                        : convention.equals(convention(to)))
                && (testFolder(from).isEmpty() || testFolder(to).isPresent())
                && PARKED.matcher(to).results().count()
                        <= PARKED.matcher(from).results().count();
    }

    private static String convention(String path) {
        Matcher found = CONVENTION.matcher(ChangedPaths.name(path));
        return found.find() ? found.group() : "";
    }

    private static String extension(String path) {
        String name = ChangedPaths.name(path);
        return name.contains(".") ? name.substring(name.lastIndexOf('.')) : "";
    }
}
