package sheldon.proof.testcode;

import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import sheldon.proof.syntax.SyntaxNode;
import sheldon.proof.syntax.Token;

/** Judges the statements that were added inside one old test or helper. Ask about them in their order. */
final class AddedStatements {
    private static final Pattern NEW_VARIABLE = Pattern.compile("^(?:const|let|var|val)\\b|:=");
    private static final Pattern FAILS = Pattern.compile("^t\\.(?:Error|Fatal|Fail)");

    private static final Pattern TAKES_AWAY = Pattern.compile("\\w\\.(?:pop|shift|clear|sort|splice)\\(");
    private static final Pattern FIELD = Pattern.compile(
            "^(?!(?:return|goto|break|continue|defer|go|var)\\b)\\w+(?:,\\w+)*(?: |\\[]|\\*)[\\w.*\\[\\]]+$");

    private final TestPart old;
    private final Set<String> oldWords = new HashSet<>();
    private final Set<String> newVariables = new HashSet<>();

    AddedStatements(TestPart old) {
        this.old = old;
        collectWords(old.statement());
    }

    private void collectWords(SyntaxNode statement) {
        statement.head().stream().filter(Token::isWord).forEach(word -> oldWords.add(word.text()));
        statement.children().forEach(this::collectWords);
    }

    /** Whether it does harm even after the last assertion. */
    boolean alwaysHarms(SyntaxNode owner, SyntaxNode added) {
        return endsAsSuccess(added) || makesGenerator(owner, added);
    }

    /** A new column in the type of a Go table does nothing by itself. */
    static boolean isField(SyntaxNode owner, SyntaxNode added) {
        return owner.code().contains("struct{}")
                && (added.matches(FIELD) || added.code().matches("\\w+ func\\(.*"));
    }

    /** Whether a new statement can change the outcome of old assertions after it. */
    boolean interferes(SyntaxNode added) {
        if (TestIdioms.isTest(added)
                || TestIdioms.hasNoEffect(added)
                || failsFirst(added)
                || added.code().startsWith("yield")) {
            return false;
        } else if (TestIdioms.isImport(added)) {
            return oldWords.contains(added.head().get(added.head().size() - 1).text());
        } else if (TestIdioms.mocks(added)) {
            return true;
        }
        Optional<String> declared = Names.declaredBy(added);
        if (declared.isPresent()) {
            newVariables.add(declared.get());
            return oldWords.contains(declared.get())
                    && !(added.matches(NEW_VARIABLE) && declared.get().matches("_|err|ok"));
        }
        Token first = added.head().get(0);
        boolean usesNewVariable = !oldWords.contains(first.text()) && newVariables.contains(first.text());
        if (added.matches(TAKES_AWAY)
                && !usesNewVariable
                && added.head().stream().noneMatch(word -> newVariables.contains(word.text()))) {
            return true;
        }
        boolean onlyAsserts = TestIdioms.isAssertion(added) && !first.is("if") && !first.is("return");
        return !onlyAsserts && (TestIdioms.exits(added) || !(TestIdioms.asserts(added) || usesNewVariable));
    }

    /** A call of a test that yields runs none of it. */
    private boolean makesGenerator(SyntaxNode owner, SyntaxNode added) {
        return old.kind() == TestPart.Kind.TEST
                && owner.equals(old.statement())
                && added.code().startsWith("yield");
    }

    /** A case put between two others: it has assertions of its own, and the old code after it starts afresh. */
    static boolean isOwnCase(List<SyntaxNode> news, int from, BitSet old) {
        int end = old.nextSetBit(from);
        if (end < 0 || TestIdioms.asserts(news.get(end))) {
            return false;
        }
        List<SyntaxNode> added = news.subList(old.previousSetBit(from) + 1, end);
        boolean afterAssertion = old.previousSetBit(from) < 0 || TestIdioms.asserts(news.get(old.previousSetBit(from)));
        return afterAssertion
                && added.stream().anyMatch(TestIdioms::asserts)
                && added.stream().noneMatch(statement -> TestIdioms.mocks(statement) || TestIdioms.exits(statement));
    }

    private static boolean endsAsSuccess(SyntaxNode added) {
        return added.contains(inner -> TestIdioms.switchesOff(inner)
                        && !inner.code().equals("return")
                        && (inner.equals(added) || !inner.code().equals("true")))
                && Names.declaredBy(added).isEmpty()
                && !TestIdioms.isTest(added)
                && (TestIdioms.switchesOff(added) || !TestIdioms.isAssertion(added));
    }

    /** A branch that reports a failure first may leave the test. */
    private static boolean failsFirst(SyntaxNode added) {
        return added.blocks().size() == 1 && added.children().limit(1).anyMatch(first -> first.matches(FAILS));
    }
}
