package sheldon.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static sheldon.contract.Samples.CHECK_LINE;
import static sheldon.contract.Samples.assertOnly;
import static sheldon.contract.Samples.lint;
import static sheldon.contract.Samples.read;
import static sheldon.contract.Samples.withCheck;
import static sheldon.contract.Samples.withKeys;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The command that runs is the one that the person read. */
class CommandReaderTest {
    static Stream<Arguments> meant() {
        return Stream.of(
                arguments("true", "true"),
                arguments("False", "False"),
                arguments("010", "010"),
                arguments("1.10", "1.10"),
                arguments("2024-01-01", "2024-01-01"),
                arguments("npm test   # the whole suite", "npm test"),
                arguments("npm test # it's quick", "npm test"),
                arguments("test ${#PATH} -gt 0", "test ${#PATH} -gt 0"),
                arguments("'grep -q \"a # b: c\" f'  # why", "grep -q \"a # b: c\" f"),
                arguments("'! grep -q ''x'' f'", "! grep -q 'x' f"),
                arguments("\"grep -q \\\"a\\\\.b\\\" f\"", "grep -q \"a\\.b\" f"),
                arguments("\"make &&\\nmake test\"", "make &&\nmake test"),
                arguments("|\n      a: b # c\n      ---\n        d \\\n      e", "a: b # c\n---\n  d \\\ne"),
                arguments("|\n      cmp - f <<END\n      timeout: 5\n      END", "cmp - f <<END\ntimeout: 5\nEND"),
                arguments(">\n      make &&\n      make test\n      --keep-going", "make && make test --keep-going"),
                arguments(">-\n      make &&\n        make test", "make &&\n  make test"),
                arguments("make\n      && make test", "make && make test"),
                arguments("grep -q '😀 é' f # 😀", "grep -q '😀 é' f"));
    }

    @ParameterizedTest
    @MethodSource("meant")
    void aCheckIsReadAsItsAuthorMeantIt(String yaml, String command) {
        assertThat(read(withCheck(yaml)).commands()).containsExactly(command);
    }

    static Stream<Arguments> changedByYaml() {
        return Stream.of(
                arguments("grep -q 'issue #12' f", "cut short"),
                arguments("grep -q \"a # b\" f", "cut short"),
                arguments("grep -q #include f", "cut short"),
                arguments("grep -q a\\ # f", "cut short"),
                arguments("\"grep -q \"# Title\" f\"", "comment"),
                arguments("# npm test", "is empty"),
                arguments("", "is empty"),
                arguments("~", "is empty"),
                arguments("''", "no command"),
                arguments("|\n      # later", "no command"),
                arguments("grep -q 'a: b' f", "unquoted `: `"),
                arguments("echo done:", "unquoted `: `"),
                arguments("! grep -q x f", "`!`"),
                arguments("!!str make", "`!`"),
                arguments("&>log make", "`&`"),
                arguments("*.sh", "quotes"),
                arguments("[ -f x ]", "as a list"),
                arguments("[ -f x ] && make", "quotes"),
                arguments("{ make; }", "as a mapping"),
                arguments("\"$HOME/run\" --all", "after its closing quote"),
                arguments("\"grep '\\d' f\"", "backslash"),
                arguments("\"grep '\\bword' f\"", "backslash"),
                arguments("\"test ! -f my\\ file\"", "backslash"),
                arguments("\"\\x72m f\"", "backslash"),
                arguments("\"grep -F 'a\\nb' f\"", "line end"),
                arguments(">\n      make\n      make test", "`|` block"),
                arguments(">\n      pytest\n        --maxfail=1", "`|` block"),
                arguments(">\n      pytest\n\n      --maxfail=1", "`|` block"),
                arguments(">\n      make # build;\n      make test", "`|` block"),
                arguments("make \\\n      -k", "`|` block"),
                arguments("'make\n      make test'", "`|` block"),
                arguments("|\n      make test\n      expect: passed", "taken in the `expect:`"),
                arguments("'! grep -q x\u00a0f'", "U+00A0"),
                arguments("grep -q x\u200b f", "U+200B"),
                arguments("make \u202e tset", "U+202E"),
                arguments("make \033[2K", "U+001B"));
    }

    @ParameterizedTest
    @MethodSource("changedByYaml")
    void whatYamlWouldChangeIsRefusedWithItsLineAndTheFix(String yaml, String words) {
        assertOnly(lint(withCheck(yaml)).errors(), CHECK_LINE, words);
        assertThatThrownBy(() -> read(withCheck(yaml))).hasMessageStartingWith("contract.md:5: ");
    }

    @Test
    void aCommentAfterAFlowMappingCutsNothing() {
        assertThat(read("---\nassertions:\n  - {id: a, description: A, check: make test}  # why\n---\n")
                        .commands())
                .containsExactly("make test");
    }

    @Test
    void anAliasCannotStandForACommand() {
        String text = withCheck("*other").replace("It holds", "&other make clean");
        assertOnly(lint(text).errors(), CHECK_LINE, "alias");
    }

    @ParameterizedTest
    @ValueSource(ints = {0x85, 0x2028, 0x2029, 0xFEFF})
    void aLineEndThatOnlyYamlSeesCannotHideAKey(int unseen) {
        String text = withKeys("# a note" + Character.toString(unseen) + "setup: make clean");
        assertOnly(lint(text).errors(), 2, "invisible character");
    }

    @Test
    void setupIsHeldToTheSameRules() {
        assertOnly(lint(withKeys("setup: echo 'a #1'")).errors(), 2, "cut short");
        assertOnly(lint(withKeys("setup: if true")).errors(), 2, "bash rejects");
    }

    static Stream<Arguments> badPatterns() {
        return Stream.of(
                arguments("ok 1 # SKIP", "cut short"),
                arguments("# pass 3", "single quotes"),
                arguments("\"\\bpassed\"", "backslash"),
                arguments("[1-9] passed", "quotes"),
                arguments("'(?=a)'", "RE2"),
                arguments("'a('", "RE2"),
                arguments("|\n      a\n      b", "one line"),
                arguments("'((a{1000}){1000}){1000}'", "limit"),
                arguments("'(([)]{1000}){1000}){1000}'", "limit"),
                arguments("'a{1000}(?i){1000}(?i){1000}'", "limit"),
                arguments("a{1000}".repeat(100), "limit"),
                arguments("a".repeat(ExpectReader.MAX_LENGTH + 1), "limit"));
    }

    @ParameterizedTest
    @MethodSource("badPatterns")
    void anExpectThatWouldNotMatchAsWrittenIsRefused(String yaml, String words) {
        assertOnly(lint(withCheck("make\n    expect: " + yaml)).errors(), CHECK_LINE + 1, words);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"\\b[1-9]\\d* passed", "^# pass 3 $", "(\\d{4}){2}-\\w{40}-\\w{64}-\\w{36}", "\\A\\z", "42"})
    void aQuotedExpectIsKeptToTheLetter(String pattern) {
        String text = withCheck("make\n    expect: '" + pattern + "'  # why");
        assertThat(read(text).checks().get(0).expect()).isEqualTo(pattern);
        assertThat(lint(text).warnings()).isEmpty();
    }

    @Test
    void theDeepestExpectThatFitsIsCompiled() {
        assertThat(lint(withCheck("make\n    expect: " + "(".repeat(499) + "a" + ")".repeat(499)))
                        .errors())
                .isEmpty();
    }
}
