package sheldon.proof.signal;

import java.util.List;
import java.util.regex.Pattern;
import sheldon.git.Change;

/** Rust keeps unit tests in the source file, so only the items under a test attribute are compared. */
final class InlineTestChanged implements SignalRule {
    private static final Pattern ATTRIBUTE = Pattern.compile(
            "#!?\\[(?:cfg\\((?:(?:all|any)\\((?:[^()]{0,200}, ?)?)?test\\b|(?:\\w+::)?(?:test|rstest|test_case)\\b)");

    /** Comments, raw strings, strings and characters: a brace in one of them closes nothing. */
    private static final com.google.re2j.Pattern NOT_CODE = com.google.re2j.Pattern.compile(
            "//.*|/\\*(?s:.*?)\\*/|r#+\"(?s:.*?)\"#+|\\br\"[^\"]*\"|\"(?s:[^\"\\\\]|\\\\.)*\"|'(?:[^'\\\\]|\\\\.)'");

    private final BeforeAndAfter versions;

    InlineTestChanged(BeforeAndAfter versions) {
        this.versions = versions;
    }

    @Override
    public List<Signal> signals(ChangedPaths changes) {
        List<Change> sources = changes.of(Change.Kind.MODIFIED)
                .filter(change -> change.path().endsWith(".rs") && !TestLayout.isTest(change.path()))
                .toList();
        return versions.compare(sources, (path, text) -> tests(text)).stream()
                .filter(BeforeAndAfter.Difference::existed)
                .map(difference -> new Signal(
                        TestChanged.ID,
                        difference.change().path(),
                        difference.line(),
                        "The tests inside this source file were changed."))
                .toList();
    }

    private static RelevantLines tests(String text) {
        var excerpt = new RelevantLines();
        if (!ATTRIBUTE.matcher(text).find()) {
            return excerpt;
        }
        List<String> lines = text.lines().toList();
        List<String> code = RelevantLines.blank(text, NOT_CODE).lines().toList();
        boolean inside = false;
        int depth = 0;
        for (int i = 0; i < code.size(); i++) {
            String line = code.get(i).strip();
            if (inside || ATTRIBUTE.matcher(line).find()) {
                // An attribute above the test's own, such as a cfg that is never true, belongs to the test.
                for (int above = i - 1;
                        !inside && above >= 0 && code.get(above).strip().startsWith("#[");
                        above--) {
                    excerpt.add(above + 1, lines.get(above));
                }
                excerpt.add(i + 1, lines.get(i));
                depth += line.chars().map(c -> c == '{' ? 1 : c == '}' ? -1 : 0).sum();
                inside = depth > 0 || !(line.endsWith("}") || line.endsWith(";"));
                depth = inside ? depth : 0;
            }
        }
        return excerpt;
    }
}
