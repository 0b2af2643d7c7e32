package sheldon.cli;

import static sheldon.cli.MissionPrinter.pad;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import sheldon.cli.Console.Style;
import sheldon.contract.Assertion;
import sheldon.contract.Config;
import sheldon.contract.Contract;
import sheldon.contract.ContractAndConfig;
import sheldon.contract.LintResult;
import sheldon.io.DisplayText;
import sheldon.io.EnumNames;
import sheldon.io.RefusalException;
import sheldon.io.SheldonException;
import sheldon.mission.lifecycle.Started;
import sheldon.mission.state.Isolation;
import sheldon.mission.state.Mission;

@Command(
        name = "approve",
        description = "Read the commands of a contract and approve them. Needs a terminal and a typed yes.")
final class ApproveCommand extends Subcommand {
    @Parameters(
            paramLabel = "MISSION",
            description =
                    "Missions, or an epic for all of its missions that wait. Default: the one that came up for review last.")
    List<String> ids = new ArrayList<>();

    /** What was put before the person. */
    private record Shown(Mission mission, ContractAndConfig terms, LintResult lint) {}

    @Override
    public Integer call() {
        if (!console().isTerminal()) {
            throw new RefusalException("Only a person approves, so this needs a terminal. Run it in one, or type"
                    + " /sheldon:mission-approve in Claude Code.");
        }
        List<Shown> shown =
                sheldon().approvals().waiting(ids).stream().map(this::read).toList();
        if (shown.isEmpty()) {
            throw new RefusalException("No mission waits for approval. See `sheldon list`.");
        }
        shown.forEach(this::show);
        shown.stream()
                .map(one -> one.terms().config().text())
                .distinct()
                .forEach(text -> MissionPrinter.section(console(), Config.PATH + ", sealed with it", text));
        console().print();
        if (!console()
                .confirm("These commands will run on this machine, as you. Approve "
                        + (shown.size() == 1 ? "the mission?" : shown.size() + " missions?"))) {
            throw new RefusalException("Nothing was approved.");
        }
        List<Shown> approved = shown.stream().filter(this::approve).toList();
        if (!approved.isEmpty()) {
            Mission first = approved.get(0).mission();
            console()
                    .print(
                            "To set the work going, type in Claude Code: ",
                            Style.BOLD.of(first.epic()
                                    .map(epic -> "/sheldon:epic-run " + epic.epicId())
                                    .orElse("/sheldon:mission-resume " + first.id())));
        }
        return approved.size() == shown.size() ? FINE : FINDINGS;
    }

    private Shown read(Mission mission) {
        ContractAndConfig terms = sheldon().missions().proposedTerms(mission);
        LintResult lint = sheldon().linter().lint(terms.text(), terms.config());
        if (!lint.ok()) {
            throw new RefusalException("The contract of " + mission.id()
                    + " has errors. Mend them, then approve again.\n" + lint.errorLines());
        }
        return new Shown(mission, terms, lint);
    }

    private void show(Shown shown) {
        Contract contract = shown.terms().contract();
        console().print();
        console()
                .print(
                        Style.BOLD.of(shown.mission().id()),
                        "  ",
                        DisplayText.line(shown.mission().goal(), 300));
        term("works in", shown.mission().isolation() == Isolation.WORKTREE ? "a worktree of its own" : "your checkout");
        term("merges to", shown.mission().baseBranch().orElse(""));
        term("scope", String.join("  ", contract.scope()));
        term("protect", String.join("  ", contract.protect()));
        term("skills", String.join("  ", contract.skills()));
        term("reworks", String.valueOf(contract.reworksAllowed()));
        term("refactor", contract.refactor() ? "no check needs to be red before the work" : "");
        if (contract.setup() != null) {
            console().print();
            console().print("  ", Style.CYAN.of("setup"));
            MissionPrinter.marked(console(), "    $ ", contract.setup());
        }
        contract.assertions().forEach(this::show);
        if (!shown.lint().warnings().isEmpty()) {
            console().print();
            LintCommand.print(console(), "contract.md", shown.lint());
        }
    }

    private void show(Assertion assertion) {
        console().print();
        console().print("  ", Style.CYAN.of(assertion.id()), "  ", DisplayText.line(assertion.description(), 1000));
        if (!(assertion instanceof Assertion.Check check)) {
            console().print(Style.DIM.of("    manual: the Validator judges it"));
            return;
        }
        MissionPrinter.marked(console(), "    $ ", check.command());
        MissionPrinter.marked(console(), "    expect: ", Objects.toString(check.expect(), ""));
        if (check.timeout() != Assertion.DEFAULT_TIMEOUT) {
            MissionPrinter.marked(console(), "    timeout: ", check.timeout() + " s");
        }
        if (check.onFail() != Assertion.OnFail.REWORK) {
            MissionPrinter.marked(console(), "    on_fail: ", EnumNames.of(check.onFail()));
        }
    }

    private void term(String name, String value) {
        MissionPrinter.marked(console(), "  " + pad(name, 11), value);
    }

    /** One mission's refusal does not hold up the others. */
    private boolean approve(Shown shown) {
        String id = shown.mission().id();
        Started started;
        try {
            started = sheldon()
                    .missions()
                    .approve(id, shown.terms().fingerprint(), console().progress())
                    .detail();
        } catch (RefusalException e) {
            console().error(SheldonException.describe(e));
            return false;
        }
        console()
                .print(
                        Style.GREEN.of("Approved "),
                        id,
                        started.waiting() == null ? "." : ", and queued: " + started.waiting());
        if (started.baseline() != null) {
            console()
                    .print(
                            "  ",
                            DisplayText.count(started.baseline().summary().failedCount(), "check"),
                            " red before the work. Workspace: ",
                            String.valueOf(started.workspace()));
        }
        started.warnings().forEach(warning -> console().print("  ", Style.YELLOW.of("warning"), ": ", warning));
        return true;
    }
}
