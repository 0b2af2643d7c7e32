package sheldon.tui;

import static org.assertj.core.api.Assertions.assertThat;
import static sheldon.tui.Boards.mission;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sheldon.mission.state.MissionList;
import sheldon.mission.state.MissionSummary;
import sheldon.mission.state.Phase;
import sheldon.mission.state.UnreadableMission;

class BoardViewTest {
    private final BoardView view = new BoardView();
    private Board board = Boards.of(
            mission(1, Phase.DONE, "Email a receipt"),
            mission(2, Phase.ABORTED, "Move to Redis"),
            mission(3, Phase.VALIDATED, "Apply discount codes"),
            mission(4, Phase.REJECTED, "Round VAT per line, not per order, in every currency"),
            mission(5, Phase.PLANNING, "Gift cards"),
            mission(6, Phase.CONTRACT_REVIEW, "Rate-limit the login form"));

    @Test
    void theBoardFitsEightyColumnsAndOpensOnWhatWaitsForThePerson() {
        assertThat(screen(80, 15)).isEqualTo("""
                 Mission Control  shop                                 ◆ 1 to approve  4 active

                 Proposed 0      Planning 2      Implementing 1  Validating 1    Done 1 ✗1
                 ──────────────  ━━━━━━━━━━━━━━  ──────────────  ──────────────  ──────────────
                                 Gift cards      Round VAT per   Apply discount  Move to Redis
                                 ○ drafting  2h  line, not per   codes           ✗ aborted   2h
                                                 order, in…      ✓ passed    2h
                                ▌Rate-limit the  ✗ rejected  2h                  Email a
                                ▌login form                                      receipt
                                ▌◆ approve?  2h                                  ✓ merged    2h


                 ──────────────────────────────────────────────────────────────────────────────
                 M0000006  Rate-limit the login form
                 The contract waits for your approval.\
                """);
    }

    @ParameterizedTest
    @CsvSource({
        "PLANNING,PLANNING",
        "CONTRACT_REVIEW,PLANNING",
        "IMPLEMENTING,IMPLEMENTING",
        "REJECTED,IMPLEMENTING",
        "HANDED_OFF,VALIDATING",
        "VALIDATING,VALIDATING",
        "VALIDATED,VALIDATING",
        "DONE,DONE",
        "ABORTED,DONE"
    })
    void eachPhaseHasItsColumn(Phase phase, Column column) {
        assertThat(Boards.of(mission(1, phase, "Goal")).in(column)).hasSize(1);
    }

    @Test
    void keysMoveTheSelectionAndStopAtTheEnds() {
        assertThat(selectedAfter("kk")).isEqualTo("Gift cards");
        assertThat(selectedAfter("jj\033[B")).startsWith("Rate-limit");
        assertThat(selectedAfter("\t\033[C")).startsWith("Apply");
        assertThat(selectedAfter("lG")).startsWith("Email");
        assertThat(selectedAfter("\t")).isEmpty();
        assertThat(selectedAfter("\t")).startsWith("Rate-limit");
    }

    @Test
    void theSelectionFollowsItsMissionToAnotherColumn() {
        selectedAfter("kj");
        board = Boards.of(
                mission(4, Phase.IMPLEMENTING, "Other"),
                mission(5, Phase.CONTRACT_REVIEW, "Neighbour"),
                mission(6, Phase.IMPLEMENTING, "Mine"));
        assertThat(selectedAfter("")).isEqualTo("Mine");
    }

    @Test
    void findingNarrowsTheBoardAndItsLettersAreNoCommands() {
        assertThat(selectedAfter("/aborted\r")).isEqualTo("Move to Redis");
        assertThat(screen(80, 23)).doesNotContain("Gift cards");
        selectedAfter("/q");
        assertThat(screen(80, 23)).contains("Nothing matches.");
        selectedAfter("\033");
        assertThat(screen(80, 23)).contains("Gift cards");
    }

    @Test
    void aNarrowWindowShowsTheColumnsAroundTheSelection() {
        assertThat(screen(50, 23)).contains("Planning 2", "Validating ›").doesNotContain("Done");
        selectedAfter("lll");
        assertThat(screen(50, 23)).contains("Done 1", "‹ Planning").doesNotContain("Planning 2");
    }

    @Test
    void wideCharactersKeepTheColumnsInLine() {
        board = Boards.of(mission(1, Phase.PLANNING, "注文をCSVで書き出す🚀"), mission(2, Phase.IMPLEMENTING, "Next"));
        assertThat(screen(80, 23)).contains("▌注文をCSVで書   Next\n", "▌き出す🚀        ● working");
    }

    @Test
    void everyOneOfAThousandMissionsCanBeReachedAndIsInSightWhenSelected() {
        board = Boards.of(IntStream.range(0, 1000)
                .mapToObj(i -> mission(i, Phase.PLANNING, "Goal " + i + " word".repeat(i % 7)))
                .toArray(MissionSummary[]::new));
        assertThat(screen(80, 23)).contains("Planning 1000").containsPattern("↓ 99\\d more");
        for (int i = 0; i < 1000; i++) {
            assertThat(screen(80, 23)).containsPattern("▌Goal " + i + "\\b");
            view.press(new KeyPress(KeyAction.DOWN, "j"));
        }
        assertThat(screen(80, 23)).containsPattern("↑ 99\\d more").doesNotContain("↓");
        assertThat(board.snapshot(80, Boards.NOW))
                .hasSizeLessThan(50)
                .last()
                .asString()
                .contains("more");
    }

    @Test
    void aDamagedMissionIsCountedAndComesFirstWithItsRemedy() {
        board = Board.of(
                Path.of("shop"),
                List.of(),
                new MissionList(
                        List.of(mission(1, Phase.PLANNING, "Sound")),
                        List.of(new UnreadableMission("BROKEN001", "state.json", "Restore the file."))),
                Map.of());
        assertThat(screen(80, 23)).contains("! 1 damaged", "▌! damaged", "Restore the file.", "Sound");
    }

    private String selectedAfter(String typed) {
        screen(80, 23);
        for (KeyPress press : Boards.presses(typed)) {
            view.press(press);
            screen(80, 23);
        }
        return view.card().map(Card::title).orElse("");
    }

    private String screen(int width, int height) {
        return Boards.text(view.render(Boards.frame(new BoardSnapshot(board, null, null), width, height)));
    }
}
