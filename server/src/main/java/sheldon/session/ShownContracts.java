package sheldon.session;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import sheldon.git.Project;
import sheldon.io.Disk;
import sheldon.io.Hashes;
import sheldon.io.Json;
import sheldon.io.Lock;
import sheldon.io.SheldonException;
import sheldon.io.TextFiles;
import sheldon.mission.Missions;
import sheldon.mission.state.Mission;
import sheldon.mission.store.MissionFolder;
import sheldon.mission.view.ApprovalView;

/**
 * Which contracts Sheldon has put on a person's screen, by fingerprint, and which are still to be shown in each
 * conversation. The host shows only a short preview of a long message, so a long text is shown a page at a time, and
 * counts as shown after its last page.
 */
public final class ShownContracts {
    /** The host's limit is 10,000 characters. */
    public static final int PAGE = 9000;

    private final Project project;
    private final Missions missions;

    /** A mission that is yet to be shown. Its text had this hash when the first {@code offset} characters were. */
    record Due(String missionId, String textHash, int offset) {}

    record DueList(List<Due> missions) {}

    /** What to show now. {@code finished} has the missions whose text ends on this page. */
    public record Page(String text, List<String> finished, boolean more) {}

    public ShownContracts(Project project, Missions missions) {
        this.project = project;
        this.missions = missions;
    }

    public boolean wasShown(String missionId, String fingerprint) {
        return TextFiles.readIfPresent(shownFile(missionId))
                .filter(fingerprint::equals)
                .isPresent();
    }

    /** True the first time that it is asked, for this conversation and this verdict. */
    public boolean isNewHold(String session, Mission mission) {
        Path file = folder().resolve(mission.id() + "-hold");
        String key = Hashes.sha256(session + " " + mission.round());
        boolean isNew = TextFiles.readIfPresent(file).orElse("").lines().noneMatch(key::equals);
        if (isNew) {
            Disk.note(file, key);
        }
        return isNew;
    }

    /** Has the mission's contract shown with the next pages, unless it is due already. */
    public void add(String session, String missionId) {
        Lock.run(folder().resolve("lock"), () -> {
            var due = new ArrayList<>(due(session));
            if (due.stream().noneMatch(entry -> entry.missionId().equals(missionId))) {
                due.add(new Due(missionId, "", 0));
                save(session, due);
            }
        });
    }

    /** The caller must show this page: what ends on it is recorded as shown. */
    public Optional<Page> nextPage(String session) {
        return due(session).isEmpty()
                ? Optional.empty()
                : Lock.holding(folder().resolve("lock"), () -> takePage(session));
    }

    private Optional<Page> takePage(String session) {
        var page = new StringBuilder();
        var finished = new ArrayList<String>();
        var due = new ArrayDeque<>(due(session));
        while (!due.isEmpty()) {
            Due next = due.remove();
            ApprovalView view = viewOf(next.missionId()).orElse(null);
            if (view == null) {
                continue;
            }
            String text = view.text().strip() + "\n\n";
            String hash = Hashes.sha256(text);
            int start = hash.equals(next.textHash()) ? next.offset() : 0;
            if (page.length() + text.length() - start > PAGE) {
                int end = page.isEmpty() ? pageEnd(text, start) : start;
                page.append(text, start, end);
                due.addFirst(new Due(next.missionId(), hash, end));
                break;
            }
            page.append(text, start, text.length());
            Disk.writeDerived(shownFile(view.missionId()), view.fingerprint());
            finished.add(view.missionId());
        }
        save(session, List.copyOf(due));
        return page.isEmpty()
                ? Optional.empty()
                : Optional.of(new Page(page.toString().stripTrailing(), finished, !due.isEmpty()));
    }

    /** After a whole line if there is one, and with enough left for the next page not to be blank. */
    private static int pageEnd(String text, int start) {
        int most = start + PAGE - 100;
        int lineEnd = text.lastIndexOf('\n', most - 1) + 1;
        return lineEnd > start ? lineEnd : most - (Character.isLowSurrogate(text.charAt(most)) ? 1 : 0);
    }

    /** Empty if it no longer waits, or its contract cannot be read; an approval then says why. */
    private Optional<ApprovalView> viewOf(String missionId) {
        try {
            return Optional.of(missions.get(missionId))
                    .filter(Mission::awaitsApproval)
                    .map(missions::approvalView);
        } catch (SheldonException e) {
            return Optional.empty();
        }
    }

    private List<Due> due(String session) {
        return MissionFolder.readable(dueFile(session), DueList.class)
                .map(DueList::missions)
                .orElse(List.of());
    }

    private void save(String session, List<Due> due) {
        if (due.isEmpty()) {
            Disk.delete(dueFile(session));
        } else {
            Disk.writeDerived(dueFile(session), Json.compact(new DueList(due)));
        }
    }

    private Path folder() {
        return project.gitFolder().resolve("sheldon/shown");
    }

    private Path dueFile(String session) {
        return folder().resolve("due-" + Hashes.sha256(session).substring(0, 16) + ".json");
    }

    private Path shownFile(String missionId) {
        return folder().resolve(missionId);
    }
}
