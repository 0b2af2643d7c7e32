package sheldon.hook;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sheldon.app.Sheldon;
import sheldon.io.DisplayText;
import sheldon.mission.Missions;
import sheldon.mission.state.EpicLink;
import sheldon.mission.state.Mission;
import sheldon.mission.state.MissionSummary;
import sheldon.session.GuardedAction;
import sheldon.session.ShownContracts;

/**
 * Puts what is to be approved on the host's normal screen, where a tool's arguments and result do not appear. It does so
 * as the model's turn ends: the person then sees the last draft only, and the model cannot push it off the screen.
 */
final class ApprovalScreen {
    private final Missions missions;
    private final ShownContracts shown;
    private final String session;

    ApprovalScreen(Sheldon sheldon, HookPayload payload) {
        this.missions = sheldon.missions();
        this.shown = new ShownContracts(sheldon.project(), missions);
        this.session = payload.session();
    }

    /** Has the contract shown at the end of the turn, if it then waits for approval. */
    void showLater(Mission mission) {
        shown.add(session, mission.id());
    }

    boolean wasShown(Mission mission, String fingerprint) {
        return shown.wasShown(mission.id(), fingerprint);
    }

    /** A turn has ended. Each further page takes one more turn. */
    Stream<HookReply> atStop() {
        return shown.nextPage(session).stream()
                .flatMap(page -> page.more()
                        ? Stream.of(
                                show(page, "Continued below."),
                                HookReply.note(
                                        HookId.APPROVAL,
                                        "the person is being shown a long contract, a page at a time. Reply with the one word \"Continued\"."))
                        : Stream.of(show(page, "To approve, type " + command(page) + ". Or say what should change.")));
    }

    /** For a contract that was approved in advance, so that the person can still interrupt. */
    HookReply approvedInAdvance(Mission mission) {
        return HookReply.show(
                HookId.APPROVAL,
                "Sheldon: you approved this in advance.\n\n"
                        + DisplayText.cut(missions.approvalView(mission).text().strip(), ShownContracts.PAGE));
    }

    private String command(ShownContracts.Page page) {
        List<MissionSummary> waiting = missions.all().unfinished().stream()
                .filter(GuardedAction.APPROVE::appliesTo)
                .toList();
        Stream<String> names = page.finished().stream()
                .filter(id -> waiting.size() > 1)
                .map(id -> name(missions.get(id), waiting))
                .distinct();
        return Stream.concat(Stream.of(GuardedAction.APPROVE.slashCommand()), names)
                .collect(Collectors.joining(" "));
    }

    /** An epic's missions are approved together, whichever page they were on. */
    private String name(Mission mission, List<MissionSummary> waiting) {
        return mission.epic()
                .map(EpicLink::epicId)
                .filter(epic -> waiting.stream()
                                .map(MissionSummary::epic)
                                .filter(link -> link != null && link.epicId().equals(epic))
                                .count()
                        > 1)
                .orElseGet(() -> missions.shortId(mission.id()));
    }

    private static HookReply show(ShownContracts.Page page, String footer) {
        return HookReply.show(
                HookId.APPROVAL, "Sheldon shows what you are asked to approve.\n\n" + page.text() + "\n\n" + footer);
    }
}
