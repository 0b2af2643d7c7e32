package sheldon.mission.view;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import sheldon.contract.Assertion;
import sheldon.contract.Config;
import sheldon.contract.Contract;
import sheldon.contract.ContractAndConfig;
import sheldon.contract.LintResult;
import sheldon.contract.ReviewRule;
import sheldon.contract.Service;
import sheldon.contract.ValidatorRule;
import sheldon.git.LineDiff;
import sheldon.io.DisplayText;
import sheldon.io.Hashes;
import sheldon.io.TextFiles;
import sheldon.mission.state.Isolation;
import sheldon.mission.view.ViewLine.Kind;

/** The words of an {@link ApprovalView}. The config is shown whole, so no setting is sealed without being seen. */
final class ApprovalLines {
    private static final int LONGEST_GOAL = 1000;
    private static final int SHOWN_FINGERPRINT = 12;

    private final ViewLines lines = new ViewLines();

    private ApprovalLines() {}

    static List<ViewLine> of(List<ApprovalView> views) {
        var all = new ApprovalLines();
        for (ApprovalView view : views) {
            all.facts(view);
            all.commands(view.terms());
            all.findings(view.lint());
        }
        views.stream().map(ApprovalLines::config).distinct().forEach(all.lines::addAll);
        return all.lines.toList();
    }

    private void facts(ApprovalView view) {
        Contract contract = view.terms().contract();
        lines.heading("Mission " + view.missionId())
                .fact("Goal", DisplayText.line(view.goal(), LONGEST_GOAL))
                .fact("Works in", workspace(view))
                .fact("Lands as", view.terms().config().landing().describe(view.baseBranch()))
                .fact("Lands when", review(contract.review()))
                .fact(
                        "Validator",
                        view.terms().config().agents().validator() == ValidatorRule.ON_SIGNAL
                                ? "only if the checks and probes leave something open"
                                : "")
                .fact("Scope", String.join("  ", contract.scope()))
                .fact("Protected", String.join("  ", contract.protect()))
                .fact("Skills", String.join("  ", contract.skills()))
                .fact("Refactor", contract.refactor() ? "no check has to be red before the work" : "")
                .fact("Probes", view.terms().config().probes().notice(contract))
                .fact("Reworks", "up to " + contract.reworksAllowed())
                .fact("Fingerprint", Hashes.sha256(view.fingerprint()).substring(0, SHOWN_FINGERPRINT));
    }

    private static String review(ReviewRule rule) {
        return switch (rule) {
            case NEVER -> "it has passed validation; it waits for you only if no check sees the work";
            case SIGNALS -> "it has passed validation; with a signal or a caveat, it waits for you first";
            case ALWAYS -> "it has passed validation and you have accepted it";
        };
    }

    private static String workspace(ApprovalView view) {
        if (view.isolation() == Isolation.WORKTREE) {
            return "a worktree of its own; your checkout is not switched";
        }
        return view.checkoutOn() == null
                ? "your checkout, which it already has"
                : "your checkout, which approval switches from " + view.checkoutOn() + " to " + view.branch();
    }

    private void commands(ContractAndConfig terms) {
        Contract contract = terms.contract();
        lines.heading("These commands will run on this machine, as you");
        if (contract.setup() != null) {
            lines.item("setup", contract.setup().equals(terms.config().setup()) ? "(from the config)" : "")
                    .code(Kind.COMMAND, "    $ ", contract.setup());
        }
        contract.services()
                .forEach(service -> service(service, terms.config().services().contains(service)));
        contract.assertions()
                .forEach(assertion ->
                        assertion(assertion, terms.config().assertions().contains(assertion)));
    }

    private void service(Service service, boolean fromConfig) {
        lines.item("service " + service.name(), "runs beside the checks" + (fromConfig ? " (from the config)" : ""))
                .code(Kind.COMMAND, "    $ ", service.run())
                .code(Kind.COMMAND, "    ready: $ ", service.ready());
    }

    private void assertion(Assertion assertion, boolean fromConfig) {
        lines.item(assertion.id(), assertion.description());
        var notes = new ArrayList<String>();
        if (fromConfig) {
            notes.add("from the config");
        }
        if (assertion instanceof Assertion.Check check) {
            lines.code(Kind.COMMAND, "    $ ", check.command()).code(Kind.CODE, "    expect: ", check.expect());
            notes.addAll(notes(check));
        } else {
            notes.add("no command: the Validator judges it");
        }
        if (!notes.isEmpty()) {
            lines.prose(Kind.NOTE, "    ", "(" + String.join("; ", notes) + ")");
        }
    }

    private static List<String> notes(Assertion.Check check) {
        return Stream.of(
                        check.hidden() ? "hidden from the Worker" : "",
                        check.timeout() == Assertion.DEFAULT_TIMEOUT ? "" : "timeout: " + check.timeout() + " s",
                        switch (check.onFail()) {
                            case REWORK -> "";
                            case WARN -> "on_fail: warn, so it can be red and still land";
                            case ABORT -> "on_fail: abort, so a red ends the mission";
                        })
                .filter(note -> !note.isEmpty())
                .toList();
    }

    private void findings(LintResult lint) {
        if (!lint.errors().isEmpty() || !lint.warnings().isEmpty()) {
            lines.gap();
        }
        lint.errors().forEach(error -> lines.prose(Kind.ERROR, "error: ", error.toString()));
        lint.warnings().forEach(warning -> lines.prose(Kind.WARNING, "warning: ", warning.toString()));
    }

    private static List<ViewLine> config(ApprovalView view) {
        String sealed = view.terms().config().text();
        String committed = view.committedConfig();
        List<String> compared =
                LineDiff.of(TextFiles.normalize(committed == null ? sealed : committed), TextFiles.normalize(sealed));
        if (compared.stream().allMatch(String::isBlank)) {
            return List.of();
        }
        var block = new ViewLines().heading(Config.PATH + ", sealed with the contract");
        if (committed == null) {
            block.prose(Kind.WARNING, "  ", "It is not committed on " + view.baseBranch() + ".");
        } else if (compared.stream().anyMatch(line -> !line.startsWith(" "))) {
            block.prose(
                    Kind.WARNING,
                    "  ",
                    "The lines with + and - are an edit that is not committed on " + view.baseBranch() + ".");
        }
        for (String line : compared) {
            switch (line.charAt(0)) {
                case '+' -> block.code(Kind.ADDED, "  + ", line.substring(1));
                case '-' -> block.code(Kind.REMOVED, "  - ", line.substring(1));
                default -> block.code(Kind.CODE, "  | ", line.substring(1));
            }
        }
        return block.toList();
    }
}
