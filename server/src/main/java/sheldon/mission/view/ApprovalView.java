package sheldon.mission.view;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sheldon.contract.ContractAndConfig;
import sheldon.contract.LintResult;
import sheldon.git.Branches;
import sheldon.git.Project;
import sheldon.io.RefusalException;
import sheldon.mission.state.Isolation;
import sheldon.mission.state.Mission;
import sheldon.mission.store.ChosenConfig;

/**
 * All that a person agrees to by approving a mission. The hooks, the command line, the terminal UI and {@code read}
 * show this, and nothing of their own.
 *
 * @param checkoutOn what the user's checkout is on now; null if approval will not switch it
 * @param committedConfig the config as the base branch has it; null if it has none
 */
public record ApprovalView(
        String missionId,
        String goal,
        String branch,
        String baseBranch,
        Isolation isolation,
        @Nullable String checkoutOn,
        ContractAndConfig terms,
        @Nullable String committedConfig,
        LintResult lint) {

    public static ApprovalView of(
            Project project, Mission mission, ContractAndConfig terms, ChosenConfig config, LintResult lint) {
        boolean switches = mission.isolation() == Isolation.CHECKOUT && !mission.holdsWorkspace();
        return new ApprovalView(
                mission.id(),
                mission.goal(),
                mission.branch(),
                mission.baseBranch()
                        .or(() -> Optional.ofNullable(terms.config().baseBranch()))
                        .orElse("the default branch"),
                mission.isolation(),
                switches ? new Branches(project.git()).current().orElse("a detached HEAD") : null,
                terms,
                config.onBase(),
                lint.withWarnings(config.warnings()));
    }

    /** Give this to {@code approve}, which then refuses any other contract or config. */
    public String fingerprint() {
        return terms.fingerprint();
    }

    /** Refuses a contract with errors, so that nobody is asked about one that cannot be approved. */
    public ApprovalView requireNoErrors() {
        if (!lint.ok()) {
            throw new RefusalException("The contract of " + missionId + " has errors. Fix them, then approve again.\n"
                    + lint.errorLines());
        }
        return this;
    }

    public List<ViewLine> lines() {
        return lines(List.of(this));
    }

    /** Several missions that are approved together. A config that they share is shown once. */
    public static List<ViewLine> lines(List<ApprovalView> views) {
        return ApprovalLines.of(views);
    }

    /** Plain text with no control characters, and with no command cut short. */
    public String text() {
        return ViewLine.plain(lines());
    }

    public static String text(List<ApprovalView> views) {
        return ViewLine.plain(lines(views));
    }
}
