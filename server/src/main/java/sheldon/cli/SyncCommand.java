package sheldon.cli;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import sheldon.cli.Console.Style;
import sheldon.forge.ReviewStatus;
import sheldon.mission.landing.Synced;

@Command(
        name = "sync",
        description = "Fetch, end the missions whose pull request has landed, and show CI and comments for the others.")
final class SyncCommand extends Subcommand {
    @Parameters(
            arity = "0..1",
            paramLabel = "MISSION",
            description = "Its id, or a unique start of it. Default: each that is pushed.")
    @Nullable
    String id;

    @Mixin
    JsonOption json = new JsonOption();

    /** The same shape as the tool's answer. */
    record SyncReport(boolean ok, List<Synced> missions) {}

    @Override
    public Integer call() {
        List<Synced> synced =
                sheldon().missions().pullRequests().sync(id, console().progress());
        var report = new SyncReport(synced.stream().allMatch(each -> each.problem() == null), synced);
        json.show(console(), report, this::print);
        return report.ok() ? FINE : FINDINGS;
    }

    private void print(SyncReport report) {
        if (report.missions().isEmpty()) {
            console().print("No mission has a pull request to follow.");
        }
        for (Synced synced : report.missions()) {
            console()
                    .print(
                            Style.BOLD.of(synced.missionId()),
                            "  ",
                            MissionPrinter.style(synced.phase())
                                    .of(synced.phase().toString()),
                            synced.pullRequest() == null ? "" : "  " + synced.pullRequest());
            print(console(), synced);
        }
    }

    static void print(Console console, Synced synced) {
        console.print("  ", synced.status());
        MissionPrinter.marked(console, "  ", Objects.toString(synced.problem(), ""));
        synced.othersCommits().forEach(commit -> console.print("  ", Style.YELLOW.of("pushed"), " ", commit));
        synced.failedJobs()
                .forEach(job -> console.print(
                        "  ", Style.RED.of(job.result()), " ", job.name(), Style.DIM.of("  " + job.url())));
        for (ReviewStatus.Comment comment : synced.comments()) {
            console.print(
                    "  ",
                    Style.BOLD.of(comment.author()),
                    comment.verdict() == null ? "" : " (" + comment.verdict().replace('_', ' ') + ")",
                    comment.file() == null ? "" : " on " + comment.file(),
                    comment.line() == null ? "" : ":" + comment.line());
            MissionPrinter.marked(console, "    ", comment.text());
        }
    }
}
