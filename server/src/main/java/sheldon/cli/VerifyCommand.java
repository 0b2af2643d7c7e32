package sheldon.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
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
import sheldon.io.UsageException;
import sheldon.proof.CheckResult;
import sheldon.proof.ProofFile;
import sheldon.proof.Replay;
import sheldon.proof.RequiredCheck;

@Command(
        name = "verify",
        description = "Run the checks in a proof again, in a scratch worktree. Works in a plain clone.",
        footer = "%nIt runs the commands in the proofs, as you: verify only commits that you would build.")
final class VerifyCommand extends Subcommand {
    @Parameters(
            paramLabel = "COMMIT|RANGE",
            description = "A merge that Sheldon made, or a range such as v1.0..main for every proof in it.")
    String revisions = "";

    @Option(
            names = "--require",
            description =
                    "The required check for a pull request: run the range's proofs and proof files on its end,"
                            + " with the config's assertions from its start, and fail if it changes a file that no proof covers.")
    boolean require;

    @Option(
            names = "--allow",
            paramLabel = "PATTERN",
            description = "With --require: files that need no proof, as in .gitignore. Repeatable.")
    List<String> allow = new ArrayList<>();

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
        if (!require && !allow.isEmpty()) {
            throw new UsageException("--allow has a meaning only with --require. Add that, or leave it out.");
        }
        var replay = new Replay(sheldon().project(), setup, console().progress());
        Replay.Report report = require
                ? new RequiredCheck(sheldon().project(), replay, allow).verify(revisions)
                : replay.verify(revisions);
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
        console().print(require ? requiredSummary(report) : summary(report));
        if (!require && Files.isDirectory(sheldon().project().root().resolve(ProofFile.FOLDER))) {
            console().print("This project has proof files, which only `sheldon verify --require RANGE` runs.");
        }
        if (report.commits().stream()
                .anyMatch(commit ->
                        commit.setup() == null && commit.results().stream().anyMatch(CheckResult::isBlocking))) {
            console().print(MissionPrinter.NO_SETUP, " for later proofs.");
        }
    }

    private Object summary(Replay.Report report) {
        int total = report.commits().size();
        long failed = report.commits().stream().filter(commit -> !commit.ok()).count();
        if (total == 0) {
            return "No commit in " + revisions + " holds a proof, so nothing was verified.";
        }
        return failed == 0
                ? Style.GREEN.of("Verified " + DisplayText.count(total, "proof") + ".")
                : Style.RED.of("Not verified: " + failed + " of " + DisplayText.count(total, "commit") + ".");
    }

    private Object requiredSummary(Replay.Report report) {
        long proofs = report.commits().stream()
                .filter(result -> result.mission() != null)
                .count();
        if (!report.ok()) {
            return Style.RED.of("Not verified: " + revisions + ".");
        }
        return Style.GREEN.of(
                proofs == 0
                        ? "No file in " + revisions + " needs a proof."
                        : "Verified " + DisplayText.count(proofs, "proof") + ". Every changed file is covered"
                                + (allow.isEmpty() ? "." : " or allowed."));
    }
}
