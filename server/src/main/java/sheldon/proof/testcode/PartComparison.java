package sheldon.proof.testcode;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import sheldon.proof.syntax.SyntaxNode;
import sheldon.proof.syntax.Token;

/** Whether a test or a helper still does all that it did: every old statement is there, and no new one gets in its way. */
final class PartComparison {
    private static final Pattern NOT_CALLED = Pattern.compile("^(?:\\w+ )*?(?:private|static|abstract|async def)\\b");
    private static final Pattern EXPRESSION_BODY = Pattern.compile("\\)(?::[\\w<>?]+)?=");

    private final TestPart old;
    private final AddedStatements additions;

    private PartComparison(TestPart old) {
        this.old = old;
        this.additions = new AddedStatements(old);
    }

    static Optional<Weakening> of(TestPart old, TestPart now) {
        if (old.kind() == TestPart.Kind.TEST && !old.runsAs(now)) {
            return Optional.of(new Weakening(
                    now.line(), "The code around " + old.describe() + " changed, so it may no longer run"));
        }
        return old.statement().fingerprint().equals(now.statement().fingerprint())
                ? Optional.empty()
                : new PartComparison(old).compare(now);
    }

    private Optional<Weakening> compare(TestPart now) {
        SyntaxNode before = old.statement();
        SyntaxNode after = now.statement();
        // What a hook or a helper does comes before the assertions of the tests that use it.
        boolean assertionsFollow = old.kind() != TestPart.Kind.TEST && !TestIdioms.asserts(before);
        return annotations(before, after).or(() -> {
            if (hasBody(before) && hasBody(after)) {
                return (old.kind() == TestPart.Kind.TEST && after.matches(NOT_CALLED) && !before.matches(NOT_CALLED))
                                || !defaults(after).containsAll(defaults(before))
                        ? changed(after.line())
                        : block(before, last(before), last(after), after.line(), assertionsFollow);
            }
            return untitled(old).equals(untitled(now))
                    ? blocks(before, after, assertionsFollow)
                    : changed(after.line());
        });
    }

    /** Of such a function only the body is compared: types and exceptions in its signature test nothing. */
    private static boolean hasBody(SyntaxNode statement) {
        return Names.ofFunction(statement).isPresent()
                && statement.code().endsWith("{}")
                && !statement.matches(EXPRESSION_BODY);
    }

    /** The default values in a signature, such as a tolerance. */
    private static List<String> defaults(SyntaxNode function) {
        List<Token> head = function.head();
        return IntStream.range(2, head.size())
                .filter(i -> head.get(i - 1).is("="))
                .mapToObj(i -> head.get(i).text()
                        + head.get(Math.min(i + 2, head.size() - 1)).text().replaceAll("\\D", ""))
                .toList();
    }

    private static SyntaxNode.Block last(SyntaxNode statement) {
        return statement.blocks().get(statement.blocks().size() - 1);
    }

    private static String untitled(TestPart part) {
        String text = part.statement().text();
        int title = text.lastIndexOf(part.name());
        return part.kind() != TestPart.Kind.TEST || title < 0 || part.name().equals(text)
                ? text
                : text.substring(0, title) + text.substring(title + part.name().length());
    }

    private Optional<Weakening> annotations(SyntaxNode before, SyntaxNode after) {
        var added = new ArrayList<>(after.annotations());
        for (SyntaxNode mark : before.annotations()) {
            Optional<SyntaxNode> kept =
                    added.stream().filter(other -> keeps(mark, other, true)).findFirst();
            kept.ifPresent(added::remove);
            if (kept.isEmpty() && !TestIdioms.mayBeRemoved(mark)) {
                return changed((added.isEmpty() ? after : added.get(0)).line());
            }
        }
        return added.stream()
                .filter(mark -> !TestIdioms.mayBeAdded(mark))
                .findFirst()
                .map(mark -> new Weakening(mark.line(), "An annotation was added to " + old.describe()));
    }

    private boolean keeps(SyntaxNode before, SyntaxNode after, boolean assertionsFollow) {
        return before.fingerprint().equals(after.fingerprint())
                || (Rewordings.checksNoLess(before, after)
                        && annotations(before, after)
                                .or(() -> blocks(before, after, assertionsFollow))
                                .isEmpty());
    }

    private Optional<Weakening> blocks(SyntaxNode before, SyntaxNode after, boolean assertionsFollow) {
        if (before.blocks().size() != after.blocks().size()) {
            return changed(after.line());
        }
        return IntStream.range(0, before.blocks().size())
                .mapToObj(i ->
                        block(before, before.blocks().get(i), after.blocks().get(i), after.line(), assertionsFollow))
                .flatMap(Optional::stream)
                .findFirst();
    }

    private Optional<Weakening> block(
            SyntaxNode owner, SyntaxNode.Block before, SyntaxNode.Block after, int line, boolean assertionsFollow) {
        boolean isTable = after.isList() && TestIdioms.listsCases(owner);
        List<SyntaxNode> olds = before.statements();
        List<SyntaxNode> news = after.statements();
        int lastAssertion = IntStream.range(0, olds.size())
                .filter(i -> TestIdioms.asserts(olds.get(i)))
                .max()
                .orElse(-1);
        var matched = new BitSet();
        int next = 0;
        int endOfAssertions = assertionsFollow ? news.size() : 0;
        for (int i = 0; i < olds.size(); i++) {
            SyntaxNode wanted = olds.get(i);
            boolean follow = assertionsFollow || i < lastAssertion;
            int found = isTable ? matched.nextClearBit(0) : reorderable(wanted, news, next);
            while (found < news.size() && (matched.get(found) || !keeps(wanted, news.get(found), follow))) {
                found++;
            }
            if (found < news.size()) {
                matched.set(found);
                next = Math.max(next, found + 1);
                endOfAssertions = i <= lastAssertion ? Math.max(endOfAssertions, next) : endOfAssertions;
            } else if (!TestIdioms.mayBeRemoved(wanted)) {
                return next < news.size() && wanted.text().equals(news.get(next).text())
                        ? blocks(wanted, news.get(next), follow).or(() -> changed(line))
                        : changed(
                                news.isEmpty()
                                        ? line
                                        : news.get(Math.min(next, news.size() - 1))
                                                .line());
            }
        }
        // Without a known assertion, any old statement may be the one that fails.
        int end = TestIdioms.asserts(old.statement()) ? endOfAssertions : Math.max(endOfAssertions, next);
        for (int i = matched.nextClearBit(0); i < news.size() && !isTable; i = matched.nextClearBit(i + 1)) {
            SyntaxNode added = news.get(i);
            if (after.isList()) {
                return changed(added.line());
            } else if (additions.alwaysHarms(owner, added)
                    || (i < end
                            && !AddedStatements.isField(owner, added)
                            && additions.interferes(added)
                            && !AddedStatements.isOwnCase(news, i, matched))) {
                return Optional.of(new Weakening(
                        added.line(),
                        "A statement was added to " + old.describe()
                                + " that can skip its assertions or change what they see"));
            }
        }
        return Optional.empty();
    }

    /** Assertions that stand together may change places. */
    private static int reorderable(SyntaxNode wanted, List<SyntaxNode> news, int next) {
        int start = next;
        while (start > 0
                && next - start < 50
                && TestIdioms.isAssertion(wanted)
                && TestIdioms.isAssertion(news.get(start - 1))) {
            start--;
        }
        return start;
    }

    private Optional<Weakening> changed(int line) {
        return Optional.of(
                new Weakening(line, "A statement or a value of " + old.describe() + " was changed or removed"));
    }
}
