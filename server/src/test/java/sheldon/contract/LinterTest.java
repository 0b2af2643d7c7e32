package sheldon.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static sheldon.contract.Samples.assertOnly;
import static sheldon.contract.Samples.lint;
import static sheldon.contract.Samples.read;
import static sheldon.contract.Samples.withCheck;
import static sheldon.contract.Samples.withKeys;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import sheldon.io.ShellQuote;
import sheldon.io.TextFiles;

class LinterTest {
    static final String FULL = """
            ---
            scope: ["src/profile/**", "tests/profile/**"]   # changes outside raise a signal
            protect: ["tests/auth/**", "package.json"]
            setup: npm ci                                   # prepares a fresh worktree
            skills: [installed]
            max_reworks: 2
            refactor: false
            assertions:
              - id: profile-saves                # kebab-case, unique
                description: Editing a name such as Zoë stores it
                check: npm test -- profile       # exit 0 holds
                expect: '\\b[1-9]\\d* passed'
                timeout: 120
                on_fail: abort
              - id: reads-well
                description: Fixes #12
                manual: true
            ---
            Free text.
            """;

    @Test
    void everyKeyIsReadAndCounted() {
        assertThat(lint(FULL)).isEqualTo(new LintResult(true, true, 2, 1, 1, List.of(), List.of()));
        assertThat(read(FULL))
                .isEqualTo(new Contract(
                        List.of("src/profile/**", "tests/profile/**"),
                        List.of("tests/auth/**", "package.json"),
                        "npm ci",
                        List.of("installed"),
                        2,
                        false,
                        List.of(),
                        ReviewRule.NEVER,
                        null,
                        List.of(
                                new Assertion.Check(
                                        "profile-saves",
                                        "Editing a name such as Zoë stores it",
                                        "npm test -- profile",
                                        "\\b[1-9]\\d* passed",
                                        120,
                                        Assertion.OnFail.ABORT),
                                new Assertion.Manual("reads-well", "Fixes #12"))));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "reviewer: ann",
                "reviewed_by: ann",
                "service: billing",
                "hidden: true",
                "review: ask the team",
                "review: [ann, bo]",
                "services: [billing, mail]"
            })
    void aNoteThatLooksLikeALaterKeyStaysAWarning(String note) {
        LintResult lint = lint(withKeys(note));

        assertThat(lint.errors()).isEmpty();
        assertOnly(lint.warnings(), 2, "has no effect");
    }

    private static String withSecond(String yaml) {
        return withCheck("test -f x\n  - description: Another\n    " + yaml);
    }

    static Stream<Arguments> errors() {
        return Stream.of(
                arguments("# Only prose\n", 1, "no frontmatter"),
                arguments("", 1, "no frontmatter"),
                arguments("\n---\nassertions: []\n", 2, "never closed"),
                arguments("---\n---\n", 2, "no executable assertion"),
                arguments("---\n- a\n---\n", 2, "`key: value`"),
                arguments(withCheck("make\n    on_fail: warn"), 2, "no executable assertion"),
                arguments(withCheck("make\n    check: true"), 6, "given twice (first on line 5)"),
                arguments(withCheck("make\n    Check: true"), 6, "given twice"),
                arguments(withKeys("assertions: []"), 3, "given twice"),
                arguments(withCheck("make\n    timout: 5"), 6, "`timout` is not a key"),
                arguments(withCheck("make\n    <<: {on_fail: warn}"), 6, "`<<` is not a key"),
                arguments(withCheck("make\ntimeout: 5"), 6, "indentation"),
                arguments(withCheck("make\n    timeout: 0"), 6, "from 1 to 3600"),
                arguments(withCheck("make\n    timeout: 3601"), 6, "from 1 to 3600"),
                arguments(withCheck("make\n    timeout: 2h"), 6, "whole number"),
                arguments(withCheck("make\n    timeout: 1:30"), 6, "whole number"),
                arguments(withCheck("make\n    on_fail: ignore"), 6, "rework, warn, abort"),
                arguments(withCheck("make\n    manual: true"), 3, "would never run"),
                arguments(withCheck("make\n\ttimeout: 5"), 6, "tab"),
                arguments(withCheck("make\n    timeout:\u00a05"), 6, "no-break space"),
                arguments(withCheck("\"\\UFFFFFFFF\""), 5, "backslash"),
                arguments(withCheck("`make`"), 5, "no value start with"),
                arguments(withCheck("'grep 'a b' f'"), 5, "after its closing quote"),
                arguments(
                        withCheck("make\n<<<<<<< HEAD\n    timeout: 5\n=======\n>>>>>>> other"), 6, "conflict markers"),
                arguments(withCheck("echo 'open"), 5, "bash rejects"),
                arguments(withCheck("make &&"), 5, "bash rejects"),
                arguments(withCheck("|\n      cat <<END\n        END"), 5, "bash rejects"),
                arguments(withSecond("id: it\n    check: make"), 7, "duplicate of line 3"),
                arguments(withSecond("id: Not_Kebab\n    check: make"), 7, "kebab-case"),
                arguments(withSecond("check: make"), 6, "no `id`"),
                arguments(withSecond("id: b\n    expect: passed"), 6, "no `check`"),
                arguments(withSecond("id: b\n    manual: false"), 6, "no `check`"),
                arguments(withCheck("make\n---\n  - id: lost\n    check: make lost"), 7, "outside the frontmatter"),
                arguments("protect: [tests]\n" + withCheck("make"), 1, "outside the frontmatter"),
                arguments(withKeys("refactor: maybe"), 2, "true or false"),
                arguments(withKeys("max_reworks: -1"), 2, "from 0 to 20"),
                arguments(withKeys("protect: !!null [tests]"), 2, "tag"),
                arguments(withKeys("protect:\n  - !tests/new"), 3, "tag"),
                arguments(withKeys("protect:\n  - *.lock"), 3, "quotes"));
    }

    @ParameterizedTest
    @MethodSource("errors")
    void anErrorNamesItsLine(String text, int line, String words) {
        LintResult lint = lint(text);
        assertThat(lint.ok()).isFalse();
        assertOnly(lint.errors(), line, words);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a b",
                "a,b",
                "\n  a\n  b",
                "\n  -a",
                "['*.{js,ts']",
                "['tests\\auth']",
                "[../x]",
                "['']",
                "[~]",
                "\n- a #why",
                "\n- a\n  b"
            })
    void aPatternThatWouldProtectNothingIsRefused(String yaml) {
        assertThat(lint(withKeys("protect: " + yaml)).errors())
                .singleElement()
                .asString()
                .contains("would match nothing");
    }

    @Test
    void onePatternNeedsNoListAndAListedOneMayHaveSpaces() {
        assertThat(read(withKeys("protect: tests/**")).protect()).containsExactly("tests/**");
        assertThat(read(withKeys("protect:\n- my docs/  # why")).protect()).containsExactly("my docs/");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "protected",
                "protetc",
                "protect_paths",
                "scopes",
                "skill",
                "maxReworks",
                "set_up",
                "asserts",
                "assertoins",
                "refactoring"
            })
    void aMisspeltKeyIsAnError(String key) {
        assertOnly(lint(withKeys(key + ": x")).errors(), 2, "spelling");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"title", "goal", "progress", "references", "assumptions", "questions", "steps", "mission_id"})
    void aForeignKeyIsAWarning(String key) {
        LintResult lint = lint(withKeys(key + ": x"));
        assertThat(lint.errors()).isEmpty();
        assertOnly(lint.warnings(), 2, "no effect");
    }

    static Stream<Arguments> warnings() {
        return Stream.of(
                arguments(withKeys("skills:\n  - installed\n  - absent"), 4, "`absent` is not installed"),
                arguments(withSecond("id: b"), 6, "only the Validator judges"),
                arguments(withSecond("id: b\n    manual: true\n    on_fail: abort"), 6, "no effect"),
                arguments(withCheck("make").replace("It holds", ""), 3, "no `description`"),
                arguments(withCheck("make\n    expect: 'passed|'"), 6, "proves nothing"),
                arguments(withCheck("make\n    expect: '\\d*'"), 6, "proves nothing"));
    }

    @ParameterizedTest
    @MethodSource("warnings")
    void aWarningStopsNothing(String text, int line, String words) {
        LintResult lint = lint(text);
        assertThat(lint.ok()).isTrue();
        assertOnly(lint.warnings(), line, words);
    }

    @Test
    void anEmptyCheckOnAManualAssertionIsNoCheck() {
        assertThat(lint(withSecond("id: b\n    check:\n    manual: true")))
                .isEqualTo(new LintResult(true, true, 2, 1, 1, List.of(), List.of()));
    }

    @Test
    void examplesAndSentencesInTheNotesAreNotStrayKeys() {
        assertThat(lint(withCheck("make") + "- Check: by hand\n```\ncheck: a\n```\n~~~\n- id: b\n~~~\n---\n")
                        .errors())
                .isEmpty();
    }

    @Test
    void allErrorsComeAtOnceInTheOrderOfTheirLinesWithTheRightCounts() {
        LintResult lint = lint("\n# Title\n\n"
                + FULL.replace("120", "soon").replace("npm ci", "npm (").replace("-- profile", "'a # b'"));
        assertThat(lint.errors()).extracting(LintFinding::line).containsExactly(7, 14, 16);
        assertThat(List.of(lint.assertions(), lint.executable(), lint.manual())).containsExactly(2, 1, 1);
    }

    @Test
    void aSecretInACommandOrAPatternIsRefusedWithoutBeingRepeated() {
        String key = "ghp" + "_" + "k3Jd9sLq0Zx7Vb2Nm5Rt8Yw1Pc4Hf6Ga9UeT";
        for (String yaml : List.of("deploy --token " + key, "make\n    expect: " + key)) {
            assertThat(lint(withCheck(yaml)).errorLines())
                    .contains("holds a secret")
                    .doesNotContain(key);
        }
    }

    @Test
    void lintingRunsNothing(@TempDir Path scratch) {
        String touch = "touch " + ShellQuote.word(scratch.resolve("ran").toString());
        assertThat(lint(withCheck("test -n \"$(" + touch + ")\" && " + touch)).ok())
                .isTrue();
        assertThat(scratch).isEmptyDirectory();
    }

    static Stream<Arguments> pastALimit() {
        String bomb = IntStream.range(1, 30)
                .mapToObj(i -> "k" + i + ": &k" + i + " [*k" + (i - 1) + ", *k" + (i - 1) + "]")
                .collect(Collectors.joining("\n", "k0: &k0 [x]\n", ""));
        return Stream.of(
                arguments("size", withCheck("make") + "x".repeat(TextFiles.MAX_BYTES), "4 MB"),
                arguments("YAML", withKeys("# padding\n".repeat(110_000)), "limit"),
                arguments("nesting", withKeys("scope: " + "[".repeat(10_000)), "nesting"),
                arguments("aliases", withKeys(bomb), "aliases"),
                arguments("command", withCheck("x".repeat(CommandReader.MAX_LENGTH + 1)), "30000"),
                arguments("count", many(5001), "5000 items"),
                arguments("patterns", withKeys("scope:" + "\n- a".repeat(5001)), "5000 items"),
                arguments("line", withKeys("scope: [" + "a,".repeat(400_000) + "a]"), "40000"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("pastALimit")
    void whatIsPastALimitIsRefusedByName(String limit, String text, String words) {
        assertThat(lint(text).errors()).as(limit).singleElement().asString().contains(words);
    }

    @Test
    void theMostAssertionsThatAreAllowedAreRead() {
        assertThat(lint(many(5000))).isEqualTo(new LintResult(true, true, 5000, 5000, 0, List.of(), List.of()));
    }

    @Test
    void aFloodOfErrorsIsCutToTheFirstHundred() {
        List<LintFinding> errors = lint(many(1000).replace("make", "[make]")).errors();
        assertThat(errors).hasSize(101).last().asString().contains("900 more");
    }

    private static String many(int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> "  - id: a" + i + "\n    description: D\n    check: make\n")
                .collect(Collectors.joining("", "---\nassertions:\n", "---\n"));
    }
}
