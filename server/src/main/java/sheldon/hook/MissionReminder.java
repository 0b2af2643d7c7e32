package sheldon.hook;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import sheldon.app.Sheldon;
import sheldon.io.DisplayText;
import sheldon.mission.state.MissionList;
import sheldon.mission.state.MissionSummary;

/** The few lines about unfinished missions that a conversation gets at its start and after compaction. */
final class MissionReminder {
    private static final int SHOWN = 4;

    private MissionReminder() {}

    static Optional<HookReply> of(Sheldon sheldon) {
        MissionList listing = sheldon.missions().all();
        List<MissionSummary> unfinished = listing.unfinished();
        if (unfinished.isEmpty()) {
            return Optional.empty();
        }
        var lines = new ArrayList<String>();
        lines.add("this project has " + DisplayText.count(unfinished.size(), "unfinished mission")
                + (unfinished.size() > SHOWN ? ", the latest being:" : ":"));
        unfinished.stream()
                .limit(SHOWN)
                .forEach(m -> lines.add("- " + m.id() + " (" + m.phase() + ") " + DisplayText.line(m.goal(), 70)));
        lines.add("If this conversation was running one, call Sheldon's resume tool and follow its `next`."
                + " Otherwise leave them be: the person has /sheldon:mission-resume.");
        lines.addAll(HookId.mistakes(sheldon.environment()));
        return Optional.of(HookReply.note(HookId.SESSION, String.join("\n", lines)));
    }
}
