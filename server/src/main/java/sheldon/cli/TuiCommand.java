package sheldon.cli;

import java.time.Instant;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import sheldon.io.Environment;
import sheldon.tui.Board;
import sheldon.tui.MissionControl;

@Command(
        name = "tui",
        description = {
            "See and steer missions on a live board.",
            "Press ? in it for the keys. Off a terminal it prints the board once, as wide as COLUMNS."
        })
final class TuiCommand extends Subcommand {
    private static final int USUAL_WIDTH = 80;

    @Mixin
    JsonOption json = new JsonOption();

    @Override
    public Integer call() {
        var control = new MissionControl(
                sheldon().project(), sheldon().missions(), sheldon().epics());
        Environment environment = sheldon().environment();
        if (!json.wanted
                && console().isTerminal()
                && !environment.get("TERM").orElse("dumb").equals("dumb")) {
            return control.run(console().hasColour(), console()::error);
        }
        Board board = control.board();
        int width = environment
                .get("COLUMNS")
                .filter(text -> text.matches("[2-9]\\d|[1-9]\\d\\d"))
                .map(Integer::parseInt)
                .orElse(USUAL_WIDTH);
        json.show(console(), board.json(), unused -> {
            board.snapshot(width, Instant.now()).forEach(console()::print);
            board.problems().forEach(console()::error);
        });
        return board.problems().isEmpty() ? FINE : FINDINGS;
    }
}
