package sheldon.proof;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TestCountsTest {
    /** A tilde is a line end. */
    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            7 @ 1 @ 3 @ ===== 1 failed, 7 passed, 2 skipped, 4 deselected, 1 xfailed, 9 warnings in 0.12s =====
            7 @ 0 @ 0 @ 7 passed in 61.20s (0:01:01)
            0 @ 0 @ 0 @ no tests ran in 0.01s
            4 @ 1 @ 2 @ Ran 7 tests in 0.001s~~FAILED (failures=1, skipped=1, expected failures=1)
            7 @ 1 @ 3 @ Test Suites: 2 passed, 2 total~Tests:       1 failed, 2 skipped, 1 todo, 7 passed, 11 total
            7 @ 0 @ 2 @ Test Files  3 passed (3)~      Tests  7 passed | 2 skipped (9)
            9 @ 0 @ 0 @ web:test: Tests  7 passed (7)~packages/api test: Tests  2 passed (2)
            7 @ 1 @ 2 @ 7 passing (12ms)~  2 pending~  1 failing
            7 @ 0 @ 1 @ 7 tests passed~  1 test skipped
            7 @ 0 @ 1 @ 7 pass~ 1 skip~ 0 fail~Ran 8 tests across 2 files. [9.00ms]
            1 @ 0 @ 1 @ ok 1 - a~ok 2 - b # SKIP~# tests 2~# pass 1~# fail 0~# skipped 1~# todo 0
            7 @ 0 @ 1 @ ok | 7 passed (2 steps) | 0 failed | 1 ignored (10ms)
            5 @ 1 @ 1 @ [INFO] Tests run: 7, Failures: 0, Errors: 1, Skipped: 1, Time elapsed: 1 s -- in A~[ERROR] Tests run: 7, Failures: 0, Errors: 1, Skipped: 1
            4 @ 1 @ 2 @ 7 tests completed, 1 failed, 2 skipped
            7 @ 0 @ 1 @ [   2 containers successful ]~[   1 tests skipped   ]~[   7 tests successful  ]
            7 @ 0 @ 1 @ [info] Tests: succeeded 7, failed 0, canceled 0, ignored 1, pending 0
            9 @ 0 @ 1 @ test result: ok. 7 passed; 0 failed; 1 ignored; 0 measured; 3 filtered out~test result: ok. 2 passed; 0 failed; 0 ignored
            7 @ 0 @ 1 @ Summary [   0.021s] 7 tests run: 7 passed, 1 skipped
            2 @ 1 @ 1 @ --- PASS: TestA (0.00s)~    --- PASS: TestA/b (0.00s)~--- SKIP: TestC (0.00s)~--- FAIL: TestD (0.00s)
            5 @ 0 @ 2 @ DONE 7 tests, 2 skipped in 0.5s
            4 @ 1 @ 2 @ 7 examples, 1 failure, 2 pending
            5 @ 1 @ 1 @ 7 runs, 20 assertions, 0 failures, 1 errors, 1 skips
            7 @ 0 @ 1 @ Passed!  - Failed:     0, Passed:     7, Skipped:     1, Total:     8, Duration: 9 ms - A.dll (net8.0)
            7 @ 0 @ 1 @ Test summary: total: 8, failed: 0, succeeded: 7, skipped: 1, duration: 1.1s
            7 @ 0 @ 0 @ OK (7 tests, 20 assertions)
            4 @ 1 @ 2 @ Tests: 7, Assertions: 20, Failures: 1, Skipped: 1, Incomplete: 1.
            7 @ 0 @ 3 @ [  PASSED  ] 7 tests.~[  SKIPPED ] 1 test, listed below:~[  SKIPPED ] A.b~  YOU HAVE 2 DISABLED TESTS
            6 @ 1 @ 0 @ 86% tests passed, 1 tests failed out of 7
            7 @ 0 @ 0 @ All tests passed (20 assertions in 7 test cases)
            6 @ 1 @ 0 @ test cases:  7 |  6 passed | 1 failed~assertions: 20 | 19 passed | 1 failed
            1 @ 1 @ 1 @ 1..3~ok 1 a~not ok 2 b~ok 3 c # skip later
            """)
    void theUsualRunnersAreRead(int passed, int failed, int skipped, String output) {
        assertThat(TestCounts.of(output.replace('~', '\n'))).contains(new TestCounts(passed, failed, skipped));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "ok  \texample.com/a\t0.002s",
                "3 errors",
                "all 5 passed the gate",
                "BUILD SUCCESSFUL in 2s",
                "99999999999999999999 passed"
            })
    void otherOutputHasNoCounts(String output) {
        assertThat(TestCounts.of(output)).isEmpty();
    }

    @Test
    void coloursAndWindowsLineEndsAreIgnored() {
        assertThat(TestCounts.of("\033[32m\033[1m694 passed\033[0m, \033[33m69 skipped\033[0m in 2.1s\r\n"))
                .map(TestCounts::describe)
                .contains("694 passed, 69 skipped");
    }
}
