package sheldon.tui;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TextLayoutTest {
    private static final List<String> PIECES =
            List.of("a", "word", " ", "  ", "漢字", "🚀", "e\u0301", "\033[2J", "\r", "\u009b", "\u202e", "\t");

    @Test
    void proseBreaksBetweenWordsAndHangsUnderItsHead() {
        assertThat(Boards.text(new TextLayout(14)
                        .hang(StyledLine.of("- "), StyledLine.of("one two three four"))
                        .lines()))
                .isEqualTo("- one two\n  three four");
    }

    @Test
    void aWrappedCommandCannotBeTakenForTwoCommands() {
        assertThat(Boards.text(new TextLayout(12)
                        .code(StyledLine.of("$ "), Style.PLAIN, "echo a rm -r b\nls")
                        .lines()))
                .isEqualTo("$ echo a rm\n  ↪ -r b\n  ls");
    }

    @Test
    void aWideCharacterIsNeverCutInHalf() {
        assertThat(StyledLine.of("漢字漢字").pad(6).plain()).isEqualTo("漢字… ");
        assertThat(StyledLine.of("a🚀🚀").cut(4).plain()).isEqualTo("a🚀…");
    }

    @Test
    void controlCharactersAreShownAsText() {
        assertThat(Boards.text(new TextLayout(80)
                        .code(StyledLine.BLANK, Style.PLAIN, "rm x\recho \033[8m\u202e")
                        .lines()))
                .isEqualTo("rm x\\x0decho \\x1b[8m\\u202e");
    }

    @Test
    void wrappingKeepsEveryCharacterWithinTheWidth() {
        var random = new Random(6);
        for (int round = 0; round < 2000; round++) {
            int width = 4 + random.nextInt(30);
            StyledLine line = StyledLine.of(random.ints(random.nextInt(40), 0, PIECES.size())
                    .mapToObj(PIECES::get)
                    .collect(Collectors.joining()));
            List<StyledLine> code =
                    new TextLayout(width).code(StyledLine.BLANK, line).lines();
            List<StyledLine> prose = new TextLayout(width).text(line).lines();

            assertThat(code.stream().map(row -> row.plain().replace("↪ ", "")).collect(Collectors.joining()))
                    .isEqualTo(line.plain());
            assertThat(Boards.text(prose).replaceAll("\\s", ""))
                    .isEqualTo(line.plain().replace(" ", ""));
            assertThat(Stream.concat(code.stream(), prose.stream())).allMatch(row -> row.width() <= width);
            assertThat(line.pad(width).width()).isEqualTo(width);
        }
    }
}
