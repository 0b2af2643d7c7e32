package sheldon.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import sheldon.cli.Console.Style;
import sheldon.git.Commit;
import sheldon.io.DisplayText;
import sheldon.proof.Regression;
import sheldon.proof.RetiredChecks;

@Command(
        name = "regress",
        description = "Run the checks of every merged mission on HEAD, and name the promises that broke.",
        footer = "%nTo retire an outdated assertion, add `<mission id> <assertion id>  # why` to " + RetiredChecks.PATH
                + ".")
final class RegressCommand extends Subcommand {
    @Option(
            names = "--setup",
            paramLabel = "COMMAND",
            description = "Prepare the worktree with this, in place of the config's or the proofs' setup.")
    @Nullable
    String setup;

    @Mixin
    JsonOption json = new JsonOption();

    @Override
    public Integer call() {
        Regression.Report report =
                Regression.run(sheldon().project(), setup, console().progress());
        json.show(console(), report, this::print);
        return report.ok() ? FINE : FINDINGS;
    }

    private void print(Regression.Report report) {
        report.problems().forEach(console()::error);
        for (Regression.Broken broken : report.broken()) {
            console()
                    .print(
                            Style.BOLD.of(broken.mission()),
                            "  ",
                            DisplayText.line(broken.goal(), 100),
                            Style.DIM.of("  merged as " + Commit.brief(broken.commit())));
            MissionPrinter.result(console(), broken.result());
        }
        String head = Commit.brief(report.commit());
        if (report.missions() == 0) {
            console().print("No mission's proof is in the history of ", head, ", so there is nothing to run.");
            return;
        }
        console()
                .print(
                        report.broken().isEmpty()
                                ? Style.GREEN.of("Nothing broke")
                                : Style.RED.of(report.broken().size() + " broke"),
                        " on " + head + ": " + DisplayText.count(report.assertions(), "assertion") + " of "
                                + DisplayText.count(report.missions(), "mission") + ", run as "
                                + DisplayText.count(report.commands(), "command")
                                + (report.retired() == 0 ? "." : "; " + report.retired() + " retired."));
        report.broken().stream()
                .findFirst()
                .ifPresent(first -> console()
                        .print(
                                "Fix the code, or retire what is outdated with a line in ",
                                RetiredChecks.PATH,
                                ":\n  ",
                                first.mission(),
                                " ",
                                first.result().id(),
                                "  # why"));
        if (!report.broken().isEmpty() && report.setups().isEmpty()) {
            console().print(MissionPrinter.NO_SETUP, ".");
        }
    }
}
