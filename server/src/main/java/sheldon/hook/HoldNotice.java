package sheldon.hook;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sheldon.app.Sheldon;
import sheldon.io.DisplayText;
import sheldon.mission.Missions;
import sheldon.mission.state.Mission;
import sheldon.mission.state.Phase;
import sheldon.mission.view.PersonsNextStep;
import sheldon.proof.Evidence;
import sheldon.proof.signal.Signal;
import sheldon.session.AgentAssignments;
import sheldon.session.GuardedAction;
import sheldon.session.ShownContracts;

/** Tells the person, in Sheldon's own words, of work that waits for them and of the Validator's doubts. */
final class HoldNotice {
    private static final int MOST_SIGNALS = 10;
    private static final int LONGEST_LINE = 400;

    private HoldNotice() {}

    /** Each of the conversation's held missions, once for each verdict. */
    static Optional<HookReply> of(Sheldon sheldon, String session) {
        List<String> own = new AgentAssignments(sheldon.project()).missionsOf(session);
        var shown = new ShownContracts(sheldon.project(), sheldon.missions());
        return (own.isEmpty() ? Stream.<Mission>empty() : sheldon.missions().live().stream())
                .filter(mission -> own.contains(mission.id())
                        && mission.phase() == Phase.VALIDATED
                        && mission.hold().isPresent())
                .filter(mission -> shown.isNewHold(session, mission))
                .map(mission -> text(sheldon.missions(), mission))
                .reduce((first, second) -> first + "\n\n" + second)
                .map(text -> HookReply.show(HookId.APPROVAL, DisplayText.cut(text, ShownContracts.PAGE)));
    }

    /** For work that lands without waiting. */
    static Optional<HookReply> caveats(Mission mission) {
        return mission.signOff().caveats().isEmpty() || mission.hold().isPresent()
                ? Optional.empty()
                : Optional.of(HookReply.show(
                        HookId.APPROVAL,
                        "Sheldon: the Validator passed this work with doubts." + caveatLines(mission)));
    }

    private static String text(Missions missions, Mission mission) {
        String id = missions.shortId(mission.id());
        List<Signal> signals = missions.folder(mission.id())
                .latestEvidence()
                .map(Evidence::signals)
                .orElse(List.of());
        return "Sheldon holds mission " + id + " (" + DisplayText.line(mission.goal(), 80) + ")."
                + lines(signals.stream()
                        .limit(MOST_SIGNALS)
                        .map(signal -> signal.id() + ": " + signal.file() + ": " + signal.detail()))
                + (signals.size() > MOST_SIGNALS ? "\n  and " + (signals.size() - MOST_SIGNALS) + " more" : "")
                + caveatLines(mission)
                + "\n" + PersonsNextStep.of(mission, id)
                + " To accept it here, type " + GuardedAction.ACCEPT.slashCommand() + " " + id + ".";
    }

    private static String caveatLines(Mission mission) {
        return lines(mission.signOff().caveats().stream().map(caveat -> "caveat: " + caveat));
    }

    private static String lines(Stream<String> texts) {
        return texts.map(text -> "\n  " + DisplayText.line(text, LONGEST_LINE)).collect(Collectors.joining());
    }
}
