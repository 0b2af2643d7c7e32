package sheldon.epic;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheldon.io.EnumNames;

/** The kinds of work that an issue can be: the words that show each, and what a Validator should look at. */
enum IssueTag {
    DESIGN(
            "design\\w*|architect\\w*|rfc|adr|spike|prototype|wireframes?",
            "whether the decisions are recorded and the interfaces fit their callers"),
    IMPL(
            "implement\\w*|endpoints?|features?|handlers?|wire",
            "whether the behaviour is wired up and holds for inputs that the checks do not try"),
    TEST("tests?|testing|coverage|e2e|fuzz\\w*", "whether each new test fails when the behaviour breaks"),
    REFACTOR(
            "refactor\\w*|restructur\\w*|renam\\w*|clean ?up|extract|simplify",
            "whether behaviour is unchanged and nothing old is left behind"),
    MIGRATION(
            "migrat\\w*|backfill\\w*|roll ?back|cutover",
            "whether existing data survives, a second run is harmless and there is a way back"),
    DB(
            "db|databases?|sql|sqlite|postgres\\w*|mysql|schemas?|columns?|(?<!hash )tables?",
            "constraints, indexes, transactions and how queries are built"),
    SECURITY(
            "secur\\w*|auth[nz]?|authenticat\\w*|authori[sz]\\w*|oauth2?|jwt|passwords?|secrets?|credentials?|encrypt\\w*|permissions?|xss|csrf|log ?in",
            "who may do what, untrusted input, and secrets in code or logs"),
    BUILD(
            "ci|builds? (?:script|system|file|tool|step)s?|the build|pipelines?|docker\\w*|maven|gradle|makefile|packaging|deploy\\w*",
            "whether it builds from a clean clone with pinned versions"),
    DOCS(
            "docs?|document(?:ation)?|readme|changelog|guides?|tutorials?|runbooks?",
            "whether the text matches the behaviour and its commands run");

    private final String words;
    private final String focus;

    IssueTag(String words, String focus) {
        this.words = words;
        this.focus = focus;
    }

    /** Work that shows no other kind is implementation. */
    static List<String> in(String text) {
        List<String> tags = Stream.of(values())
                .filter(tag -> Pattern.compile("\\b(?:" + tag.words + ")\\b", Pattern.CASE_INSENSITIVE)
                        .matcher(text)
                        .find())
                .map(EnumNames::of)
                .toList();
        return tags.isEmpty() ? List.of(EnumNames.of(IMPL)) : tags;
    }

    /** One line for each of the issue's tags, and one for its language. */
    static List<String> focus(Issue issue, @Nullable String language) {
        List<String> tags = issue.tags().isEmpty() ? in(issue.title() + "\n" + issue.rationale()) : issue.tags();
        return Stream.concat(
                        tags.stream()
                                .map(name -> EnumNames.parse(IssueTag.class, name)
                                        .map(tag -> EnumNames.of(tag) + ": " + tag.focus)
                                        .orElse(name)),
                        Stream.ofNullable(language)
                                .map(
                                        name -> name
                                                + ": the mistakes that are usual in this language, and its idioms for errors and resources"))
                .toList();
    }
}
