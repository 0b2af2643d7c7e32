package sheldon.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.CharRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class TextFilesTest {
    @Property(tries = 100, seed = "7")
    void everyWayOfSavingGivesTheSameText(
            @ForAll @Size(max = 8)
                    List<@CharRange(from = ' ', to = '~') @CharRange(from = 'à', to = 'ž') String> lines) {
        String text = "---\n# A title that is long enough\n" + String.join("\n", lines);
        for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE")) {
            for (String bom : List.of("", "\ufeff")) {
                for (String end : List.of("\n", "\r\n", "\r")) {
                    assertThat(TextFiles.decode((bom + text.replace("\n", end)).getBytes(Charset.forName(charset))))
                            .isEqualTo(text);
                }
            }
        }
    }

    @Test
    void utf16WithNoBomIsKnownDespiteCharactersWithAZeroByte() {
        String text = "# 😀 Ā 一 and a title\n---\n";
        for (String charset : List.of("UTF-16LE", "UTF-16BE")) {
            assertThat(TextFiles.decode(text.getBytes(Charset.forName(charset))))
                    .isEqualTo(text);
        }
        assertThatThrownBy(() -> TextFiles.decode(text.getBytes(Charset.forName("UTF-32LE"))))
                .hasMessageContaining("UTF-8");
    }

    @Test
    void aLegacyCodePageIsRefusedByLine() {
        assertThatThrownBy(() -> TextFiles.decode("one\r\ncafé au lait\r\n".getBytes(Charset.forName("windows-1252"))))
                .hasMessageContainingAll("line 2", "code page", "UTF-8");
    }
}
