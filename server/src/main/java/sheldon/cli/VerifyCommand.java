package sheldon.cli;

import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import sheldon.cli.Console.Style;
import sheldon.git.Commit;
import sheldon.io.Disk;
import sheldon.io.DisplayText;
import sheldon.proof.CheckResult;
import sheldon.proof.Replay;

@Command(
        name = "verify",
        description = "Run the checks in a merge's proof again, in a scratch worktree. Works in a plain clone.",
        footer = "%nIt runs the commands in the commits' messages, as you: verify only commits that you would build.")
final class VerifyCommand extends Subcommand {
    @Parameters(
            paramLabel = "COMMIT|RANGE",
            description = "A merge that Sheldon made, or a range such as v1.0..main for every proof in it.")
    String revisions = "";

    @Option(
            names = "--setup",
            paramLabel = "COMMAND",
            description = "Prepare the worktree with this, in place of the proof's setup.")
    @Nullable
    String setup;

    @Option(names = "--junit", paramLabel = "FILE", description = "Also write the results as JUnit XML.")
    @Nullable
    Path junit;

    @Mixin
    JsonOption json = new JsonOption();

    @Override
    public Integer call() {
        Replay.Report report = new Replay(sheldon().project(), setup, console().progress()).verify(revisions);
        json.show(console(), report, this::print);
        if (junit != null) {
            Disk.writeDerived(sheldon().environment().folder().resolve(junit), JunitXml.of(report));
        }
        return report.ok() ? FINE : FINDINGS;
    }

    private void print(Replay.Report report) {
        for (Replay.Result commit : report.commits()) {
            console().print(Style.BOLD.of(Commit.brief(commit.commit())), "  ", DisplayText.line(commit.goal(), 100));
            commit.results().forEach(result -> MissionPrinter.result(console(), result));
            MissionPrinter.marked(console(), "  ", Objects.toString(commit.problem(), ""));
        }
        int total = report.commits().size();
        long failed = report.commits().stream().filter(commit -> !commit.ok()).count();
        if (total == 0) {
            console().print("No commit in ", revisions, " holds a proof, so nothing was verified.");
        } else if (failed == 0) {
            console().print(Style.GREEN.of("Verified " + DisplayText.count(total, "proof") + "."));
        } else {
            console()
                    .print(Style.RED.of("Not verified: " + failed + " of " + DisplayText.count(total, "commit") + "."));
        }
        if (report.commits().stream()
                .anyMatch(commit ->
                        commit.setup() == null && commit.results().stream().anyMatch(CheckResult::isBlocking))) {
            console().print(MissionPrinter.NO_SETUP, " for later proofs.");
        }
    }
}
