package sheldon.proof.signal;

import java.util.Arrays;
import java.util.regex.Pattern;

/** Where each language keeps its tests, and the data that they compare against. */
public final class TestLayout {
    private static final String CODE =
            "(?:[cm]?[jt]sx?|py|go|rs|rb|java|kt|scala|groovy|cs|fs|swift|c|cc|cpp|cxx|h|hpp|php|exs?|dart|lua|sh|bash|mk)";
    private static final Pattern FOLDER = Pattern.compile(
            "(?i:(?:[\\w.-]+[._-])?tests?|__(?:tests?|snapshots|fixtures|mocks)__|test[_-]?(?:data|fixtures|suite|cases)"
                    + "|test(?:ing)?[_-]?(?:utils?|helpers?|support|lib|setup)|fixtures|goldens?|e2e|cypress|step_definitions)|[\\w.]+Tests?|[\\w.]+\\.Specs");
    private static final Pattern NAME = Pattern.compile(
            "(?:tests?|tests?[_-].*|.*[._-](?:tests?|spec|cy|e2e|test-d))\\." + CODE
                    + "|(?:.*(?:Tests?|TestCase)|Test[A-Z].*)\\.(?:java|kt|scala|groovy|cs|fs|swift|php|m)"
                    + "|(?:.*[._-])?(?i:test(?:ing)?[_-]?(?:utils?|helpers?|support|setup))\\." + CODE
                    + "|.*[a-z]IT\\.(?:java|kt)|.*Spec\\.(?:kt|scala|groovy|swift)"
                    + "|.*\\.(?:snap|ambr|golden|expected|bats|feature)|.*\\.(?:approved|verified|golden|expected)\\.\\w+",
            Pattern.DOTALL);

    /** A spec folder holds tests in Ruby and Jasmine, and prose or an API's schema elsewhere. */
    private static final Pattern SPEC = Pattern.compile("(?:.*/)?specs?/.*\\." + CODE, Pattern.DOTALL);

    private TestLayout() {}

    /** Whether the file is a test, its data or its helper. The path is from the root, with slashes. */
    public static boolean isTest(String path) {
        String name = ChangedPaths.name(path);
        boolean product = ("/" + path).contains("/src/main/") && !("/" + path).contains("/src/test/");
        if (product || name.equals("README.md")) {
            return false;
        }
        return NAME.matcher(name).matches()
                || SPEC.matcher(path).matches()
                || Arrays.stream(ChangedPaths.folder(path).split("/", -1)).anyMatch(FOLDER.asMatchPredicate());
    }
}
