package sheldon.contract;

import static org.assertj.core.api.Assertions.assertThat;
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
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import sheldon.git.Globs;

/** What authors bring from other tools is read as they meant it, or answered with its own fix. */
class OtherToolsSyntaxTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Lines that start with # are skipped | Lines that start with # are skipped
            A ## heading and issue #12 stay     | A ## heading and issue #12 stay
            It splits at #                      | It splits at #
            It holds  # a comment               | It holds
            "It holds" # a comment              | It holds
            """)
    void aDescriptionIsNotCutAtAHash(String written, String meant) {
        assertThat(read(withCheck("make").replace("It holds", written))
                        .assertions()
                        .get(0)
                        .description())
                .isEqualTo(meant);
    }

    @ParameterizedTest
    @CsvSource({"90,90", "120s,120", "5m,300", "2 Minutes,120", "1_200,1200"})
    void aTimeoutMayHaveItsUnit(String written, int seconds) {
        assertThat(read(withCheck("make\n    timeout: " + written))
                        .checks()
                        .get(0)
                        .timeout())
                .isEqualTo(seconds);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            src/**/*.{ts,tsx}      | src/a/b.tsx            | src/a/b.js
            {app, lib}/{a,b{c,d}}  | lib/bd/x               | lib/b
            app/[id]/page.tsx      | app/[id]/page.tsx      | app/new/page.tsx
            pages/[...slug].tsx    | pages/[...slug].tsx    | pages/index.tsx
            app/[[...all]]/**      | app/[[...all]]/a.ts    | app/b/a.ts
            [Tt]ests/*.[ch]        | Tests/a.h              | Tests/a.o
            """)
    void aProtectedPathCoversWhatItsAuthorMeant(String pattern, String covered, String other) {
        var globs = new Globs(read(withKeys("protect: ['" + pattern + "']")).protect());

        assertThat(globs.covers(covered)).isTrue();
        assertThat(globs.covers(other)).isFalse();
    }

    @Test
    void aManualAssertionMayLeaveItsCheckEmpty() {
        assertThat(read(withCheck("make\n  - {id: b, description: B, manual: true, check: ''}"))
                        .commands())
                .containsExactly("make");
    }

    static Stream<Arguments> refused() {
        return Stream.of(
                arguments(withCheck("make\n    timeout: 120000"), CHECK_LINE + 1, "seconds"),
                arguments(withCheck("make\n    timeout: 61m"), CHECK_LINE + 1, "seconds"),
                arguments(withKeys("setup:\n  - npm ci\n  - npm run build"), 2, "&&"),
                arguments(withKeys("scope: ['" + "{a,b}".repeat(150) + "']"), 2, "limit"),
                arguments(
                        withKeys("scope: [&x '" + "{a,b}".repeat(5) + "', " + "*x, ".repeat(4000) + "]"),
                        2,
                        "5000 patterns"),
                arguments(withCheck("make").replace("It holds", "x".repeat(4001)), CHECK_LINE - 1, "limit"),
                arguments(withCheck("make").indent(2), 1, "indented"),
                arguments(withCheck("make").replace("\n", "\\n"), 1, "line ends"));
    }

    @ParameterizedTest
    @MethodSource("refused")
    void aRefusalNamesTheCause(String contract, int line, String words) {
        assertOnly(lint(contract).errors(), line, words);
    }

    static Stream<Arguments> doubtful() {
        return Stream.of(
                arguments("manual", CHECK_LINE, "words"),
                arguments("Verify that the page looks right", CHECK_LINE, "words"),
                arguments("'`npm test`'", CHECK_LINE, "backticks"),
                arguments("make\n    expect: /\\d+ passed/", CHECK_LINE + 1, "slashes"),
                arguments("make\n    expect: exit 0", CHECK_LINE + 1, "exit code"));
    }

    @ParameterizedTest
    @MethodSource("doubtful")
    void aCheckThatIsNotWhatItSeemsGetsAWarning(String check, int line, String words) {
        assertOnly(lint(withCheck(check)).warnings(), line, words);
    }

    @ParameterizedTest
    @ValueSource(strings = {"t=$(mktemp -d); make -C $t", "Rscript -e run tests", "make\n    expect: /api/users/"})
    void itsLookAlikesGetNone(String check) {
        assertThat(lint(withCheck(check)).warnings()).isEmpty();
    }
}
