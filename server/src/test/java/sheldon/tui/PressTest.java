package sheldon.tui;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PressTest {
    @Test
    void arrowsAreKnownInBothOfTheirEncodings() {
        assertThat(Boards.presses("\033[A\033OB\033[Z\033[6~\033"))
                .extracting(Press::key)
                .containsExactly(Key.UP, Key.DOWN, Key.LEFT, Key.PAGE_DOWN, Key.ESCAPE);
    }

    @Test
    void theTailOfAnUnknownSequenceIsNoCommand() {
        assertThat(Boards.presses("\033[15~\033[1;5q\033x")).hasSize(3).containsOnly(new Press(Key.OTHER, ""));
    }

    @Test
    void aFieldTakesAndErasesWholeCharacters() {
        String field = "";
        for (Press press : Boards.presses("\177é🚀🚀\177\033[D\001")) {
            field = press.edit(field);
        }
        assertThat(field).isEqualTo("é🚀");
    }
}
