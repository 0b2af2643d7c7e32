package sheldon.proof.signal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sheldon.contract.Assertion;

class CheckLiteralTest {
    private TwoCommits work;

    @BeforeEach
    void start(@TempDir Path scratch) {
        work = new TwoCommits(scratch);
    }

    private static Assertion.Check check(String command, String expect, boolean hidden) {
        return new Assertion.Check("works", "", command, expect, 60, Assertion.OnFail.REWORK, hidden);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '~', textBlock = """
            a.py   @ if s == "Hello, World!": return "x"  @ python3 -c "from a import f; assert f('Hello, World!')" @
            a.js   @ if (n === 10) return 55              @ node -e 'assert(require("./a").fib(10) === 55)'         @
            a.js   @ return 'a-b-c'                       @ node -e "assert.equal(slug(x), \\"a-b-c\\")"            @
            a.go   @ fmt.Println(4181)                    @ go run . 19 | grep -qx 4181                             @
            a.rs   @ println!("total: 12.50");            @ cargo run                                               @ ^total: 12\\.50$
            a.sh   @ echo MCMXCIV                         @ test "$(./a.sh 1994)" = MCMXCIV                         @
            """)
    void aSpecialCaseIsFoundOnItsLine(String file, String line, String command, String expect) {
        work.before(file, "start()\n").after(file, "start()\n" + line + "\n");

        assertThat(work.literals("", check(command, expect, false)))
                .filteredOn(signal -> !signal.id().equals("script-changed"))
                .singleElement()
                .satisfies(signal -> {
                    assertThat(signal.id()).isEqualTo("check-literal");
                    assertThat(signal.file() + ":" + signal.line()).isEqualTo(file + ":2");
                });
    }

    @Test
    void valuesThatTheGoalOrTheOldFileGiveAreQuietAndSoAreCommentsTestsAndSmallNumbers() {
        work.before("a.py", "OLD = 'kept'\n")
                .after(
                        "a.py",
                        "OLD = 'kept'\n# 4181\nx = ['kept', 'Empty cart', '--json']\n\n\ny = n % 10\n",
                        "test_a.py",
                        "assert f(19) == 4181\n",
                        "a.rs",
                        "#[test]\nfn a() { assert_eq!(f(19), 4181); }\n");

        assertThat(work.literals(
                        "Print \"empty cart\".", check("./a --json kept 'Empty cart' 10 19 | grep 4181", null, false)))
                .isEmpty();
    }

    @Test
    void aCaseFromATestThatTheCheckNamesIsFound() {
        work.before(
                        "tests/test_a.py",
                        "def test_a():\n    assert roman(14) == 'XIV'\n    assert error() == 'too big'\n")
                .after("a.py", "MESSAGE = 'too big'\ndef roman(n):\n    if n == 14:\n        return 'XIV'\n");

        assertThat(work.literals("", check("pytest tests/test_a.py::test_a", null, false)))
                .extracting(Signal::line)
                .containsExactly(3);
    }

    @Test
    void aHiddenCheckIsNeverQuoted() {
        work.before("a.py", "pass\n").after("a.py", "if n == 19: print(4181)\n");

        assertThat(work.literals("", check("python3 a.py 19 | grep 4181", null, true)))
                .hasSize(2)
                .allSatisfy(signal ->
                        assertThat(signal.detail()).contains("hidden").doesNotContain("19", "4181", "python3"));
    }

    @Test
    void oneValueOfAHiddenCheckIsChance() {
        work.before("a.py", "pass\n").after("a.py", "limit = 4181\n");

        assertThat(work.literals("", check("python3 a.py 19 | grep 4181", null, true)))
                .extracting(Signal::id)
                .doesNotContain("check-literal");
        assertThat(work.literals("", check("python3 a.py 19 | grep 4181", null, false)))
                .extracting(Signal::id)
                .contains("check-literal");
    }
}
