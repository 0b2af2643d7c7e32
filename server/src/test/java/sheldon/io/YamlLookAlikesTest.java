package sheldon.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class YamlLookAlikesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        a:\u00a01/b: 2 | 1 | U+00A0
        a:\u00a01//# note/b: 2 | 1 | U+00A0
        a:\u00a01 | 1 | U+00A0
        a: 1/b:\u202f2/c: 3 | 2 | U+202F
        a\u00a0: 1/b: 2 | 1 | U+00A0
        a: 1/b\u200b: 2 | 2 | U+200B
        a:/\u00a0\u00a0b: 2 | 2 | U+00A0
        a\uff1a1/b: 2 | 1 | U+FF1A
        a:/  -\u00a0x/  - y/  b: 1 | 2 | U+00A0
        a:1/b: 2 | 1 | then a space
        a = 1/b: 2 | 1 | then a space
        """)
    void theLineThatHoldsTheCauseIsNamed(String yaml, int line, String cause) {
        assertThatThrownBy(() -> Yaml.parse(yaml.replace('/', '\n'), 1).entries())
                .hasMessageStartingWith("line " + line + ":")
                .hasMessageContaining(cause);
    }

    @Test
    void aListWithAFalseDashIsNotReadAsOneValue() {
        assertThatThrownBy(
                        () -> Yaml.parse("a:\n  -\u00a0x", 1).entries().get("a").items())
                .hasMessageStartingWith("line 2: a no-break space");
        assertThatThrownBy(() -> Yaml.parse("a:\n  \u2013 x\n  \u2013 y", 1)
                        .entries()
                        .get("a")
                        .items())
                .hasMessageStartingWith("line 2: an en dash");
    }

    @Test
    void textInABlockIsNeverBlamed() {
        String block = "a: |\n  b:\u00a0c\n";
        assertThat(Yaml.parse(block, 1).entries().get("a").text()).isEqualTo("b:\u00a0c\n");
        assertThatThrownBy(() -> Yaml.parse(block + "d: e: f", 1)).hasMessageStartingWith("line 3: an unquoted");
    }
}
