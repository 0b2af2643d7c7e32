package sheldon.proof.probe;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sheldon.proof.source.Body;
import sheldon.proof.source.CodeFile;
import sheldon.proof.source.Language;
import sheldon.proof.source.Purpose;
import sheldon.proof.source.Statement;

/**
 * Asks of added statements whether a check reaches them, and whether a check sees what they do. One failure for each
 * branch answers the first: a check that reaches a branch's last statement has passed the others.
 */
final class StatementMutations {
    private static final Pattern ASSIGNMENT = Pattern.compile("(?s)([\\w$]+)(\\S*?|\\[.*?])\\s*([-+*/%|&]?)=(?!=).*");
    private static final Pattern CALL = Pattern.compile(
            "(?s)(?:await\\s+)?[\\w$][\\w$.:>\\[\\]\"-]*\\(.*\\);?|[\\w$.]+(?:\\+\\+|--);?|(?:del|delete)\\s.*");
    /** A check rarely sees these go, and to drop a guard or a change of folder would let the code do more, not less. */
    private static final Pattern NEVER_DROPPED = Pattern.compile(
            "(?i)^(?:return|super)\\b|(?:close|flush|release|lock|free|dispose|cancel|clearTimeout|clearInterval|sleep|chdir|reserve|memset|perror|exit"
                    + "|(?:valid|check|require|ensure|verify|assert)\\w*)\\(");

    private static final Pattern OPEN_LOOP =
            Pattern.compile("(?s)(?:while|do|loop|until)\\b.*|for\\s*(?:\\(\\s*;.*|[^;:]*)");

    private static final String NOTHING =
            "(?:-1|0|None|null|NULL|nil|undefined|NaN|[fF]alse|\"\"|''|'\\\\0'|\\[]|\\{}|\\w*(?:Fail(?:ure|ed)?|FAIL\\w*|Error|ERR\\w*)|-E[A-Z]+|[\\w.:]*(?:empty\\w*|of|new)\\(\\))";
    private static final Pattern GIVES_UP =
            Pattern.compile("(?:continue|break|goto \\w+|return(?: " + NOTHING + "(?:, " + NOTHING + ")*)?);?");
    private static final Pattern STARTS_EMPTY = Pattern.compile("[^=]*[^-+*/%|&]=\\s*" + NOTHING + ";?");
    private static final Pattern ERROR_LABEL = Pattern.compile("(?i)\\w*(?:err|fail|oom|nomem|bad|abort)\\w*:(?![:=])");
    private static final Pattern IF_EMPTY = Pattern.compile("if ?\\(?(?:not \\w+|!\\w+|\\w+ ?===? ?0)\\)?:?");
    private static final Pattern ONE_INPUT = Pattern.compile("==\\s*(?:[2-9]|\\d\\d|\"{4})");

    private final SourceChange change;
    private final CodeFile work;
    private final Set<Integer> added;
    private final Set<Integer> touched;

    /** @param removed the code of every line that the work took out: a statement that only moved is not added */
    StatementMutations(SourceChange change, Set<String> removed) {
        this.change = change;
        this.work = change.work;
        this.touched = change.addedLines().map(CodeLine::number).collect(Collectors.toSet());
        this.added = change.addedLines()
                .filter(line -> !removed.contains(line.code()))
                .map(CodeLine::number)
                .collect(Collectors.toSet());
    }

    List<Mutation> failures() {
        var all = new ArrayList<Mutation>();
        work.statements()
                .flatMap(statement -> statement.bodies.stream())
                .filter(body -> IntStream.rangeClosed(work.lineOf(body.owner.start), work.lineOf(body.owner.end()))
                                .anyMatch(touched::contains)
                        && isProbed(body))
                .forEach(body -> {
                    Optional<Mutation> function = newFunctionAround(body);
                    List<Statement> ends = lastOfEachCase(body);
                    boolean isStraight = body.statements.stream().allMatch(statement -> statement.bodies.isEmpty());
                    if (body.kind == Body.Kind.FUNCTION && function.isPresent() && (ends.isEmpty() || isStraight)) {
                        all.add(function.get());
                        return;
                    }
                    ends.stream()
                            .filter(last -> last.inner().noneMatch(this::isProbedItself))
                            .forEach(last -> work.language
                                    .failure()
                                    .ifPresent(failure -> all.add(Mutation.of(
                                                    Mutation.Way.FAIL, change, last, Splice.before(work, last, failure))
                                            .within(function.orElse(null)))));
                });
        return all;
    }

    /** The last added statement of a body, or of each case if it is the body of a switch. */
    private List<Statement> lastOfEachCase(Body body) {
        var last = new TreeMap<Integer, Statement>();
        int label = 0;
        for (Statement statement : body.statements) {
            if (work.language == Language.C
                    && ERROR_LABEL.matcher(work.code(statement)).lookingAt()) {
                break;
            }
            label +=
                    statement.purpose() == Purpose.FIXED && work.code(statement).matches("(?s)(?:case|default)\\b.*")
                            ? 1
                            : 0;
            if (isAdded(statement) && !isLeftAlone(statement)) {
                last.put(label, statement);
            }
        }
        return List.copyOf(last.values());
    }

    List<Mutation> drops() {
        if (work.language.isOneOf(Language.SHELL, Language.RUBY, Language.LUA, Language.PERL)) {
            return List.of();
        }
        // To drop an edited statement would ask for a test of what the base did already.
        Set<Integer> edited = change.hunks.stream()
                .flatMap(StatementMutations::editedLines)
                .map(CodeLine::number)
                .collect(Collectors.toSet());
        return work.statements()
                .filter(statement -> statement.parent != null
                        && isAdded(statement)
                        && !edited.contains(work.lineOf(statement.start))
                        && isProbed(statement.parent)
                        && hasEffect(statement))
                .map(statement -> Mutation.of(Mutation.Way.DROP, change, statement, Splice.drop(work, statement)))
                .toList();
    }

    /** A branch that ends in an error fails already, so a check could not tell one failure from the other. */
    private boolean isProbed(Body body) {
        return body.kind != Body.Kind.MEMBERS
                && !body.owner.purpose().isQuiet()
                && body.owner.around().noneMatch(outer -> outer.owner.purpose().isQuiet())
                && !body.header.contains("__name__")
                && !body.header.contains("require.main")
                && !endsInError(body);
    }

    private boolean endsInError(Body body) {
        if (body.statements.isEmpty() || body.header.matches("(?s)(?:switch|select)\\b.*")) {
            return false;
        }
        Statement last = body.statements.get(body.statements.size() - 1);
        boolean reportsAndReturns = body.kind == Body.Kind.BRANCH
                && work.code(last).matches("return\\s+-?[1-9];?")
                && body.statements.stream().anyMatch(statement -> statement.purpose() == Purpose.LOGGING);
        return reportsAndReturns
                || isGuard(body, last)
                || (last.purpose() == Purpose.FAILURE
                        && (body.kind == Body.Kind.BRANCH
                                || body.statements.stream().allMatch(StatementMutations::isLeftAlone)));
    }

    private boolean isProbedItself(Statement statement) {
        return statement.parent != null && isProbed(statement.parent) && isAdded(statement) && !isLeftAlone(statement);
    }

    private static boolean isLeftAlone(Statement statement) {
        return statement.purpose() != Purpose.OTHER && statement.purpose() != Purpose.PRINT;
    }

    private boolean isAdded(Statement statement) {
        int last = statement
                .inner()
                .findFirst()
                .map(inner -> Math.max(work.lineOf(statement.start), work.lineOf(inner.start) - 1))
                .orElse(work.lineOf(statement.end() - 1));
        return IntStream.rangeClosed(work.lineOf(statement.start), last).anyMatch(added::contains);
    }

    /** The failure on entry of the new function that a body is, or is part of. */
    private Optional<Mutation> newFunctionAround(Body body) {
        return (body.kind == Body.Kind.FUNCTION ? Optional.of(body) : body.owner.function())
                .filter(function -> change.definitions.stream()
                        .anyMatch(definition ->
                                definition.start <= function.owner.start && function.owner.end() <= definition.end()))
                .flatMap(function -> Unusable.entry(work, function)
                        .map(splice -> Mutation.of(Mutation.Way.FAIL, change, function.owner, splice)));
    }

    /** A call, or an assignment that declares nothing. One in a loop that may depend on it to end is left in. */
    private boolean hasEffect(Statement statement) {
        String code = work.code(statement);
        if (statement.purpose() != Purpose.OTHER
                || !statement.bodies.isEmpty()
                || NEVER_DROPPED.matcher(code).find()
                || (work.language == Language.RUST && !code.endsWith(";"))) {
            return false;
        }
        Matcher assignment = ASSIGNMENT.matcher(code);
        if (!assignment.matches() || assignment.group(2).contains("(")) {
            return CALL.matcher(code).matches() && !isInOpenLoop(statement);
        }
        boolean declares = assignment.group(2).contains(":")
                || (work.language == Language.PYTHON
                        && assignment.group(2).isEmpty()
                        && assignment.group(3).isEmpty()
                        && !isBoundBefore(statement, assignment.group(1)));
        boolean startsEmpty = STARTS_EMPTY
                .matcher(work.text.substring(statement.start, statement.end()))
                .matches();
        return !declares && !startsEmpty && !isInOpenLoop(statement);
    }

    private boolean isInOpenLoop(Statement statement) {
        return statement
                .around()
                .anyMatch(body -> OPEN_LOOP.matcher(body.header).matches()
                        && !body.header.matches("(?s)for.*\\b(?:in|of|range)\\b.*"));
    }

    private boolean isBoundBefore(Statement statement, String name) {
        int from = statement.function().map(function -> function.owner.start).orElse(0);
        return Pattern.compile("(?<![\\w.])" + Pattern.quote(name) + "\\b")
                .matcher(work.mask.substring(from, statement.start))
                .find();
    }

    /** Whether it leaves with no result, as code does for input that it cannot use. */
    static boolean givesUp(CodeFile file, Statement statement) {
        return GIVES_UP.matcher(file.text.substring(statement.start, statement.end()))
                .matches();
    }

    /** The added lines that are like a removed one, or that set the same variable. */
    private static Stream<CodeLine> editedLines(Hunk hunk) {
        return Stream.concat(
                hunk.editedLines().stream().flatMap(pair -> pair.added().stream()),
                hunk.added().stream()
                        .filter(line -> hunk.removed().stream()
                                .anyMatch(old -> old.code()
                                                .startsWith(line.words().get(0) + " = ")
                                        && line.code().startsWith(line.words().get(0) + " = "))));
    }

    /** It tidies up and gives up, or hands back the input that it cannot use. One that singles out an input is no guard. */
    private boolean isGuard(Body body, Statement last) {

        return body.header.matches("(?s)(?:if|except|catch)\\b.*|else:?")
                && !ONE_INPUT.matcher(body.header).find()
                && (givesUp(work, last)
                        || work.code(last).matches("\\w*free\\(.*")
                        || (work.code(last).matches("return [a-z_]\\w*(?<!true);?")
                                && IF_EMPTY.matcher(body.header).matches()))
                && body.statements.stream()
                        .limit(body.statements.size() - 1L)
                        .allMatch(statement -> statement.purpose() != Purpose.OTHER
                                || NEVER_DROPPED.matcher(work.code(statement)).find());
    }
}
