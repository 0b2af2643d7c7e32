package sheldon.proof.testcode;

import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import sheldon.proof.syntax.SyntaxNode;

/** Edits of one statement after which it checks at least what it did. */
final class Rewordings {
    private static final Pattern PLAN = Pattern.compile("(\\w+\\.(?:plan|assertions))\\((\\d{1,6})\\)");
    private static final Pattern REPORT = Pattern.compile("^t\\.(?:Error|Fatal)f?\\(");
    private static final Pattern TAKES_MESSAGE =
            Pattern.compile("^(?!.*assertThat)(?:self\\.|Assertions\\.|\\$this->|self::)?assert[\\w.]*!?\\(.*\\)$");
    private static final Pattern MESSAGE = Pattern.compile(",f?\"[^\"]*\"");

    private Rewordings() {}

    /** Only the heads are compared, and not the blocks in them. */
    static boolean checksNoLess(SyntaxNode before, SyntaxNode after) {
        return before.text().equals(after.text())
                || plansMore(before, after)
                || (before.matches(REPORT) && after.matches(REPORT))
                || gainsMessage(before, after)
                || gainsLink(before, after)
                || gainsRows(before, after);
    }

    private static boolean plansMore(SyntaxNode before, SyntaxNode after) {
        Matcher old = PLAN.matcher(before.code());
        Matcher now = PLAN.matcher(after.code());
        return old.matches()
                && now.matches()
                && old.group(1).equals(now.group(1))
                && Integer.parseInt(now.group(2)) > Integer.parseInt(old.group(2));
    }

    private static boolean gainsMessage(SyntaxNode before, SyntaxNode after) {
        boolean isCall = before.matches(TAKES_MESSAGE);
        if (!isCall && !before.code().startsWith("assert ")) {
            return false;
        }
        int end = before.text().length() - (isCall ? 1 : 0);
        int longer = after.text().length() - (isCall ? 1 : 0);
        return longer > end
                && after.text().regionMatches(0, before.text(), 0, end)
                && MESSAGE.matcher(after.text().substring(end, longer)).matches();
    }

    /** Each link of such a chain is one more assertion. */
    private static boolean gainsLink(SyntaxNode before, SyntaxNode after) {
        return before.code().startsWith("assertThat") && after.text().startsWith(before.text() + ".");
    }

    /** A table of cases that is written as one long string. */
    private static boolean gainsRows(SyntaxNode before, SyntaxNode after) {
        return before.code().startsWith("@CsvSource")
                && before.code().equals(after.code())
                && rows(after).containsAll(rows(before));
    }

    private static Set<String> rows(SyntaxNode table) {
        return table.text().lines().map(String::strip).collect(Collectors.toSet());
    }
}
