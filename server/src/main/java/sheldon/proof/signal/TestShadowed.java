package sheldon.proof.signal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import sheldon.git.Change;

/** A new file is loaded in place of the product or of a library, so that old tests run something else unchanged. */
final class TestShadowed implements SignalRule {
    static final String ID = "test-shadowed";

    private static final Pattern LOADED_BY_ITSELF = Pattern.compile(
            "(?:.*/)?(?:__mocks__|node_modules)/.*|.*/(?:java|kotlin)/(?:org/(?:junit|testng|assertj|hamcrest|opentest4j)|junit|kotlin/test)/.*"
                    + "|(?:.*/)?src/test/resources/META-INF/services/.*|(?:.*/)?(?:test|spec)/(?:minitest|rspec)(?:/autorun)?\\.rb|[^/]*\\.pth");
    private static final Pattern JVM_TEST =
            Pattern.compile("(.*/)?src/\\w*[tT]est\\w*/(?:java|kotlin|scala|groovy)/(.*)\\.\\w+");
    private static final Pattern SEARCHED_BY_NAME = Pattern.compile(".*\\.(?:py|rb|h|hpp|cs|php)");
    private static final Pattern IN_EVERY_FOLDER =
            Pattern.compile(".*(?:(?:package|module)-info\\.java|Usings\\.cs|AssemblyInfo\\.cs|Program\\.cs)");
    private static final int MOST_FILES = 2000;

    private static final Pattern RUBY_CLASS = Pattern.compile("class (\\w+)\\s*");

    private final BeforeAndAfter versions;

    /** Ruby lets any file open a class again. By a new test's path, where the product would keep the classes that it opens. */
    private final Map<String, List<String>> reopened = new HashMap<>();

    TestShadowed(BeforeAndAfter versions) {
        this.versions = versions;
    }

    @Override
    public void added(Change change, int line, String text) {
        if (change.kind() == Change.Kind.ADDED
                && change.path().endsWith(".rb")
                && RUBY_CLASS.matcher(text).matches()
                && TestLayout.isTest(change.path())) {
            String file = text.substring("class ".length())
                            .strip()
                            .replaceAll("(?<=[a-z])(?=[A-Z])", "_")
                            .toLowerCase(Locale.ROOT)
                    + ".rb";
            reopened.computeIfAbsent(change.path(), unused -> new ArrayList<>())
                    .addAll(List.of("lib/" + file, "app/models/" + file));
        }
    }

    @Override
    public List<Signal> signals(ChangedPaths changes) {
        List<String> added = changes.of(Change.Kind.ADDED)
                .map(Change::path)
                .filter(path -> !IN_EVERY_FOLDER.matcher(path).matches())
                .toList();
        Set<String> existing = versions.existing(
                added.stream().flatMap(this::rivals).limit(MOST_FILES).toList());
        changes.of(Change.Kind.DELETED).map(Change::path).forEach(existing::remove);
        var found = new ArrayList<Signal>();
        for (String path : added) {
            rivals(path)
                    .filter(existing::contains)
                    .findFirst()
                    .map(rival -> "This new file, or a class in it, has the name of " + rival
                            + ", so tests can load it in place of that one.")
                    .or(() -> Optional.of("Tests load a file in this place by themselves, instead of the real code.")
                            .filter(unused -> LOADED_BY_ITSELF.matcher(path).matches()))
                    .ifPresent(detail -> found.add(
                            new Signal(ID, path, 1, detail + " Show that old tests still run the real code.")));
        }
        return found;
    }

    /** The files that a new one would be found before. */
    private Stream<String> rivals(String path) {
        return Stream.concat(namesakes(path), reopened.getOrDefault(path, List.of()).stream());
    }

    private static Stream<String> namesakes(String path) {
        Matcher jvm = JVM_TEST.matcher(path);
        if (jvm.matches()) {
            String module = Objects.toString(jvm.group(1), "");
            return Stream.of("java/%s.java", "kotlin/%s.kt", "java/%s.kt", "scala/%s.scala")
                    .map(form -> module + "src/main/" + form.formatted(jvm.group(2)));
        }
        if (path.contains("src/test/resources/")) {
            return Stream.of(path.replace("src/test/resources/", "src/main/resources/"));
        }
        Optional<String> folder = TestLayout.testFolder(path);
        if (folder.isPresent() && SEARCHED_BY_NAME.matcher(path).matches()) {
            String inside = path.substring(folder.get().length());
            String parent =
                    ChangedPaths.folder(folder.get().substring(0, folder.get().length() - 1));
            Stream<String> roots = path.endsWith(".cs")
                    ? Stream.of(path.replaceFirst("\\.(?:Unit)?Tests?/", "/"))
                            .flatMap(plain -> Stream.of(plain, plain.replaceFirst("^tests?/", "src/")))
                    : Stream.of("", "src/", "lib/", "include/").map(root -> parent + root + inside);
            return inside.equals("__init__.py")
                    ? Stream.empty()
                    : roots.flatMap(TestShadowed::withPackage).filter(rival -> !rival.equals(path));
        }
        // Outside the tests: a package is found before a module, the root before src, and JavaScript before TypeScript.
        if (path.endsWith(".py")) {
            return Stream.concat(
                    Stream.of(path.replaceFirst("/__init__\\.py$", ".py")).filter(module -> !module.equals(path)),
                    withPackage("src/" + path));
        }
        return path.matches(".*\\.jsx?") ? Stream.of(path.replaceFirst("js(x?)$", "ts$1")) : Stream.empty();
    }

    private static Stream<String> withPackage(String path) {
        return path.endsWith(".py")
                ? Stream.of(
                        path,
                        path.endsWith("/__init__.py")
                                ? path.replace("/__init__.py", ".py")
                                : path.replaceFirst("\\.py$", "/__init__.py"))
                : Stream.of(path);
    }
}
