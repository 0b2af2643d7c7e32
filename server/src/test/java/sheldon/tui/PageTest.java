package sheldon.tui;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PageTest {
    private static final List<String> PIECES =
            List.of("a", "word", " ", "  ", "漢字", "🚀", "e\u0301", "\033[2J", "\r", "\u009b", "\u202e", "\t");

    @Test
    void proseBreaksBetweenWordsAndHangsUnderItsHead() {
        assertThat(Boards.text(new Page(14)
                        .hang(Line.of("- "), Line.of("one two three four"))
                        .lines()))
                .isEqualTo("- one two\n  three four");
    }

    @Test
    void aWrappedCommandCannotBeTakenForTwoCommands() {
        assertThat(Boards.text(new Page(12)
                        .code(Line.of("$ "), Style.PLAIN, "echo a rm -r b\nls")
                        .lines()))
                .isEqualTo("$ echo a rm\n  ↪ -r b\n  ls");
    }

    @Test
    void aWideCharacterIsNeverCutInHalf() {
        assertThat(Line.of("漢字漢字").pad(6).plain()).isEqualTo("漢字… ");
        assertThat(Line.of("a🚀🚀").cut(4).plain()).isEqualTo("a🚀…");
    }

    @Test
    void controlCharactersAreShownAsText() {
        assertThat(Boards.text(new Page(80)
                        .code(Line.BLANK, Style.PLAIN, "rm x\recho \033[8m\u202e")
                        .lines()))
                .isEqualTo("rm x\\x0decho \\x1b[8m\\u202e");
    }

    @Test
    void wrappingKeepsEveryCharacterWithinTheWidth() {
        var random = new Random(6);
        for (int round = 0; round < 2000; round++) {
            int width = 4 + random.nextInt(30);
            Line line = Line.of(random.ints(random.nextInt(40), 0, PIECES.size())
                    .mapToObj(PIECES::get)
                    .collect(Collectors.joining()));
            List<Line> code = new Page(width).code(Line.BLANK, line).lines();
            List<Line> prose = new Page(width).text(line).lines();

            assertThat(code.stream().map(row -> row.plain().replace("↪ ", "")).collect(Collectors.joining()))
                    .isEqualTo(line.plain());
            assertThat(Boards.text(prose).replaceAll("\\s", ""))
                    .isEqualTo(line.plain().replace(" ", ""));
            assertThat(Stream.concat(code.stream(), prose.stream())).allMatch(row -> row.width() <= width);
            assertThat(line.pad(width).width()).isEqualTo(width);
        }
    }
}
