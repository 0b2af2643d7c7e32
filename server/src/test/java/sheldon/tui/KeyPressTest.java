package sheldon.tui;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class KeyPressTest {
    @Test
    void arrowsAreKnownInBothOfTheirEncodings() {
        assertThat(Boards.presses("\033[A\033OB\033[Z\033[6~\033"))
                .extracting(KeyPress::key)
                .containsExactly(KeyAction.UP, KeyAction.DOWN, KeyAction.LEFT, KeyAction.PAGE_DOWN, KeyAction.ESCAPE);
    }

    @Test
    void theTailOfAnUnknownSequenceIsNoCommand() {
        assertThat(Boards.presses("\033[15~\033[1;5q\033x")).hasSize(3).containsOnly(new KeyPress(KeyAction.OTHER, ""));
    }

    @Test
    void aFieldTakesAndErasesWholeCharacters() {
        String field = "";
        for (KeyPress press : Boards.presses("\177é🚀🚀\177\033[D\001")) {
            field = press.edit(field);
        }
        assertThat(field).isEqualTo("é🚀");
    }
}
