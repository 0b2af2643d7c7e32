package sheldon.hook;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import sheldon.app.Sheldon;
import sheldon.io.Words;
import sheldon.mission.Listing;
import sheldon.mission.Summary;

/** The few lines about unfinished missions that a conversation gets at its start and after compaction. */
final class Reminder {
    private static final int SHOWN = 4;

    private Reminder() {}

    static Optional<Reply> of(Sheldon sheldon) {
        Listing listing = sheldon.missions().all();
        List<Summary> unfinished = listing.unfinished();
        if (unfinished.isEmpty()) {
            return Optional.empty();
        }
        var lines = new ArrayList<String>();
        lines.add("this project has " + Words.count(unfinished.size(), "unfinished mission")
                + (unfinished.size() > SHOWN ? ", the latest being:" : ":"));
        unfinished.stream()
                .limit(SHOWN)
                .forEach(m -> lines.add("- " + m.id() + " (" + m.phase() + ") " + Words.line(m.goal(), 70)));
        lines.add("If this conversation was running one, call Sheldon's resume tool and follow its `next`."
                + " Otherwise leave them be: the person has /sheldon:mission-resume.");
        lines.addAll(HookId.mistakes(sheldon.environment()));
        return Optional.of(Reply.note(HookId.SESSION, String.join("\n", lines)));
    }
}
