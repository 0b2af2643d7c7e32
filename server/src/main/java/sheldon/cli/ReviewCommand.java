package sheldon.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import sheldon.mission.Missions;
import sheldon.mission.Viewer;
import sheldon.notify.Browser;
import sheldon.review.Reviews;

@Command(name = "review", description = "Write a mission's checks, diff and signals as one HTML file, and open it.")
final class ReviewCommand extends Subcommand {
    @Parameters(
            arity = "0..1",
            paramLabel = "MISSION|COMMIT",
            description = "A mission's id, or a commit with a proof. Default: the latest mission, else HEAD.")
    @Nullable
    String target;

    @Option(names = "--out", paramLabel = "FILE", description = "Write it here, and do not open it.")
    @Nullable
    Path out;

    @Override
    public Integer call() {
        Missions missions = sheldon().missions();
        String chosen = target != null
                ? target
                : missions.all().missions().isEmpty() ? "HEAD" : new MissionArgument().orLatest(missions);
        Path file = new Reviews(sheldon().project(), missions)
                .write(
                        chosen,
                        out == null ? null : sheldon().environment().folder().resolve(out),
                        console().isTerminal() ? Viewer.PERSON : Viewer.ANYONE);
        console().print(file.normalize());
        if (out == null && !Browser.open(sheldon().environment(), file)) {
            console().error("There is no desktop here, so it was not opened.");
        }
        return FINE;
    }
}
