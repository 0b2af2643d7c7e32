package sheldon.contract;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WeakChecksTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "true",
                "make || true",
                "make || :",
                "make || /bin/true",
                "make; exit 0",
                "make\necho done",
                "make && echo ok || echo bad",
                "make || echo 'no' >&2",
                "make &",
                "set -e\nmake ||\n  true",
                "make || true # it's flaky"
            })
    void aCheckThatAlwaysExitsZeroCannotFail(String check) {
        assertThat(WeakChecks.of(check, false)).singleElement().asString().contains("cannot fail");
        assertThat(WeakChecks.of(check, true)).as("`expect` can still fail it").isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "make | tail",
                "make 2>&1 | tee log",
                "echo go && make | tail",
                "echo x | run | grep -q y",
                "test $(ls | wc -l) = 0",
                "make |& cat"
            })
    void aPipeHidesAFailure(String check) {
        assertThat(WeakChecks.of(check, false)).singleElement().asString().contains("pipe");
    }

    @ParameterizedTest
    @ValueSource(strings = {"make; make test", "make\nmake test", "cd app\nmake\n\n  make test"})
    void onlyTheLastOfSeveralCommandsCounts(String check) {
        assertThat(WeakChecks.of(check, false)).singleElement().asString().contains("only the last");
    }

    @Test
    void aNegationSlipsPastSetE() {
        assertThat(WeakChecks.of("set -e\n! grep -q x f\nmake", false))
                .singleElement()
                .asString()
                .contains("ignores");
    }

    @Test
    void curlyQuotesQuoteNothing() {
        assertThat(WeakChecks.of("! grep -q “x” f", false))
                .singleElement()
                .asString()
                .contains("curly");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "make test",
                "make && echo ok",
                "make &&\nmake test",
                "set -o pipefail; make | tail",
                "set -euo pipefail\nmake | tail\necho ok",
                "make || { echo bad; exit 1; }",
                "make || exit 1; echo ok",
                "grep -Eq 'a|b; true' f",
                "make && echo x 2>&1 | run",
                "# it's | quick\nmake",
                "make \\\n  -k",
                "export CI=1; cd app; make",
                "set -e\nmake\n! grep -q x f",
                "make 2>&1",
                "grep -q '“x”' f",
                "truecolor-test"
            })
    void aSoundCheckGetsNoWarning(String check) {
        assertThat(WeakChecks.of(check, false)).isEmpty();
    }
}
