package sheldon.git;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** Where the {@link Guard} saves during one step of a mission, and whom it tells. */
public final class Backups {
    private final String missionId;
    private final Consumer<String> notes;
    private final Set<Object> saved = ConcurrentHashMap.newKeySet();

    public Backups(String missionId, Consumer<String> notes) {
        this.missionId = missionId;
        this.notes = notes;
    }

    /** Outside a mission. {@code sheldon gc} lists such refs, and leaves them alone. */
    static Backups ofNoMission() {
        return new Backups("no-mission", note -> {});
    }

    String ref(String kind, String commit) {
        return Branches.SAVED + missionId + "/" + kind + "-" + commit.substring(0, 12);
    }

    void note(String text) {
        notes.accept(text);
    }

    /** Whether this very version of something is saved already, so that one step does not save it twice. */
    boolean has(Object version) {
        return saved.contains(version);
    }

    void add(Object version) {
        saved.add(version);
    }
}
