package sheldon.tui;

import java.util.Optional;
import sheldon.io.DisplayText;
import sheldon.io.EnumNames;
import sheldon.mission.Missions;
import sheldon.mission.state.Isolation;
import sheldon.mission.view.AcceptanceView;
import sheldon.mission.view.ApprovalView;

/** The question that comes before each action, tied to the job that a yes starts. */
final class Questions {
    private final Missions missions;
    private final BackgroundJobs jobs;

    Questions(Missions missions, BackgroundJobs jobs) {
        this.missions = missions;
        this.jobs = jobs;
    }

    /** What is shown is fixed here: a change of the files while the question is open changes nothing on the screen. */
    View ask(CardAction action, Card card) {
        return switch (action) {
            case APPROVE -> approve(card);
            case MERGE -> merge(card);
            case REVISE -> new RequestView(title("Revise", card), request -> jobs.revise(card, request));
            case PROMOTE -> promote((Card.OfIssue) card);
            case ABORT -> abort(card);
        };
    }

    private View approve(Card card) {
        ApprovalView view = missions.approvalView(missions.get(card.key())).requireNoErrors();
        return ConfirmView.plainYes(
                title("Approve", card),
                "Type yes to approve:",
                page -> ViewLayout.write(page, view.lines()),
                page -> Tab.contract(
                        page.heading("The whole contract"), view.terms().text(), null),
                () -> jobs.approve(card, view));
    }

    private View merge(Card card) {
        AcceptanceView view = missions.acceptanceView(missions.get(card.key()));
        return ConfirmView.plainYes(
                title("Merge", card),
                "Type yes to merge:",
                page -> ViewLayout.write(page, view.lines()),
                page -> {},
                () -> jobs.merge(card, view));
    }

    private View promote(Card.OfIssue card) {
        return new ConfirmView(
                title("Promote", card),
                "Type yes, or yes worktree:",
                page -> page.text(
                        Style.PLAIN,
                        "The issue becomes a mission. Nothing runs until you approve its contract."
                                + " With `yes worktree` it gets a worktree of its own, and can run beside other missions."),
                page -> IssuePage.write(page.gap(), card),
                words -> {
                    Optional<Isolation> isolation = EnumNames.parse(Isolation.class, words);
                    boolean understood = words.isEmpty() || isolation.isPresent();
                    if (understood) {
                        jobs.promote(card, isolation.orElse(null));
                    }
                    return understood;
                });
    }

    private View abort(Card card) {
        return new ConfirmView(
                title("Abort", card),
                "Type yes, and a reason if you like:",
                page -> page.text(Style.PLAIN, "The mission ends, and any of its checks that is running is stopped.")
                        .gap()
                        .text(
                                Style.PLAIN,
                                "Nothing is lost: the Worker's uncommitted work is saved first, and the branch is kept. A new mission can start from it."),
                page -> {},
                words -> {
                    jobs.abort(card, words.isEmpty() ? "Stopped by the person in Mission Control." : words);
                    return true;
                });
    }

    private static StyledLine title(String verb, Card card) {
        return StyledLine.of(
                Style.ACCENT.of(verb + " " + card.name() + "?"),
                "  ",
                Style.BOLD.of(DisplayText.line(card.title(), 500)));
    }
}
