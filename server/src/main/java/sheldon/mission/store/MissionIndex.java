package sheldon.mission.store;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import sheldon.git.Project;
import sheldon.io.FileVersion;
import sheldon.io.SheldonException;
import sheldon.mission.state.MissionList;
import sheldon.mission.state.MissionSummary;
import sheldon.mission.state.UnreadableMission;

/** The summaries of all missions. A state is read again only when its file has changed, whoever changed it. */
public final class MissionIndex {
    private final Project project;
    private final MissionStore store;
    private Map<String, Entry> entries = Map.of();
    private MissionList listing = new MissionList(List.of(), List.of());

    private record Entry(
            Path file,
            FileVersion copy,
            FileVersion sealed,
            @Nullable MissionSummary summary,
            @Nullable UnreadableMission problem) {}

    public MissionIndex(Project project, MissionStore store) {
        this.project = project;
        this.store = store;
    }

    public synchronized MissionList listing() {
        var sealed = new HashMap<String, FileVersion>();
        store.liveIds().forEach(id -> sealed.put(id, FileVersion.of(new SealedStore(project, id).state())));
        var names = new ArrayList<>(Arrays.asList(
                Objects.requireNonNullElse(project.missions().toFile().list(), new String[0])));
        names.addAll(sealed.keySet());
        var fresh = new HashMap<String, Entry>(names.size() * 2);
        boolean changed = false;
        for (String id : names) {
            changed |= refresh(id, sealed, fresh);
        }
        if (changed || fresh.size() != entries.size()) {
            entries = fresh;
            listing = new MissionList(
                    fresh.values().stream()
                            .map(Entry::summary)
                            .filter(Objects::nonNull)
                            .sorted(Comparator.comparing(MissionSummary::createdAt)
                                    .thenComparing(MissionSummary::id)
                                    .reversed())
                            .toList(),
                    fresh.values().stream()
                            .map(Entry::problem)
                            .filter(Objects::nonNull)
                            .sorted(Comparator.comparing(UnreadableMission::missionId))
                            .toList());
        }
        return listing;
    }

    /** Says whether the mission has changed. The JVM compiles this during the first call, and a loop's body only much later. */
    private boolean refresh(String id, Map<String, FileVersion> sealed, Map<String, Entry> fresh) {
        Entry known = entries.get(id);
        if (fresh.containsKey(id) || (known == null && !MissionStore.isId(id))) {
            return false;
        }
        Path file = known == null ? new MissionFolder(project, id).state() : known.file();
        FileVersion copy = FileVersion.of(file);
        FileVersion sealedVersion = sealed.getOrDefault(id, FileVersion.MISSING);
        boolean same =
                known != null && known.copy().equals(copy) && known.sealed().equals(sealedVersion);
        fresh.put(id, known != null && same ? known : read(id, file, copy, sealedVersion));
        return !same;
    }

    private Entry read(String id, Path file, FileVersion copy, FileVersion sealed) {
        if (!Files.isDirectory(new MissionFolder(project, id).path()) && sealed.equals(FileVersion.MISSING)) {
            return new Entry(file, copy, sealed, null, null);
        }
        MissionSummary summary = null;
        try {
            summary = MissionSummary.of(store.load(id));
            if (!sealed.equals(FileVersion.MISSING)) {
                store.copy(id);
            }
            return new Entry(file, copy, sealed, summary, null);
        } catch (SheldonException e) {
            String path = project.relative(file);
            String message = summary == null
                    ? SheldonException.describe(e)
                    : path + " is damaged. Call resume, which restores it from the sealed copy.";
            return new Entry(file, copy, sealed, summary, new UnreadableMission(id, path, message));
        }
    }
}
