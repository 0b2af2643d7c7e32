package sheldon.cli;

import java.time.Instant;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import sheldon.io.RefusalException;
import sheldon.mission.state.MissionSummary;
import sheldon.report.Retro;

@Command(
        name = "retro",
        description = "Tell in one paragraph what a mission built, what the Validator found and how long it took.")
final class RetroCommand extends Subcommand {
    @Parameters(
            paramLabel = "MISSION",
            arity = "0..1",
            description = "The mission's id, or its first characters. Default: the one that ended last.")
    @Nullable
    String id;

    @Mixin
    JsonOption json = new JsonOption();

    @Override
    public Integer call() {
        Retro retro = Retro.of(sheldon().missions(), id == null ? lastEnded() : id, Instant.now());
        json.show(console(), retro, this::print);
        return FINE;
    }

    private String lastEnded() {
        return sheldon().missions().all().missions().stream()
                .filter(mission -> mission.phase().hasEnded())
                .max(Comparator.comparing(MissionSummary::updatedAt))
                .map(MissionSummary::id)
                .orElseThrow(() -> new RefusalException(
                        "No mission has ended yet. Give the id of an unfinished one from `sheldon list`."));
    }

    /** Off a terminal it is one line, to be pasted where it will be wrapped. */
    private void print(Retro retro) {
        console()
                .print(
                        console().isTerminal()
                                ? String.join("\n", TerminalWidth.wrap(retro.paragraph(), TerminalWidth.SCREEN))
                                : retro.paragraph());
    }
}
