package sheldon.proof.source;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the tests that a C file keeps under {@code #ifdef NAME_TEST}. A condition inside a function is product code. */
public final class TestSections {
    public static final Pattern START = Pattern.compile(
            "(?m)^#\\h*if(?:def|\\h+defined)?[\\h(]+(?:\\w*_)?(?:UNIT|SELF)?TEST(?:S|ING)?(?:_\\w+)?[\\h)]*$");
    private static final Pattern DIRECTIVE = Pattern.compile("#\\h*(if|el|endif)");

    private TestSections() {}

    public static BitSet lines(String text) {
        var lines = new BitSet();
        if (START.matcher(text).find()) {
            var file = new CodeFile(Language.C, text);
            within(file).forEach(test -> lines.set(file.lineOf(test.start), file.lineOf(test.end) + 1));
        }
        return lines;
    }

    static List<Statement> within(CodeFile file) {
        var tests = new ArrayList<Statement>();
        int depth = 0;
        for (Statement statement : file.top) {
            String code = file.code(statement);
            Matcher directive = DIRECTIVE.matcher(code);
            String word = directive.lookingAt() ? directive.group(1) : "";
            if (depth == 0 && !START.matcher(code).matches()) {
                continue;
            }
            tests.add(statement);
            if (word.equals("if")) {
                depth++;
            } else if (word.equals("endif") || (word.equals("el") && depth == 1)) {
                depth--;
            }
        }
        return tests;
    }
}
