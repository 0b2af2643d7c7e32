package sheldon.io;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JsonTest {
    @ParameterizedTest
    @ValueSource(strings = {"{", "[1}", "{\"a\": NaN}", "// note\n{}"})
    void anErrorHasNoneOfTheParsersOwnNames(String text) {
        assertThatThrownBy(() -> Json.parse(text))
                .hasMessageContaining("not valid JSON")
                .hasMessageNotContainingAny("Feature", "Source", "`");
    }
}
