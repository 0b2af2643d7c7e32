package sheldon.mission;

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
import sheldon.io.Failure;
import sheldon.io.Stamp;

/** The summaries of all missions. A state is read again only when its file has changed, whoever changed it. */
final class MissionIndex {
    private final Project project;
    private final MissionStore store;
    private Map<String, Entry> entries = Map.of();
    private Listing listing = new Listing(List.of(), List.of());

    private record Entry(
            Path file,
            Stamp copy,
            Stamp sealed,
            @Nullable Summary summary,
            @Nullable Problem problem) {}

    MissionIndex(Project project, MissionStore store) {
        this.project = project;
        this.store = store;
    }

    synchronized Listing listing() {
        var sealed = new HashMap<String, Stamp>();
        store.liveIds().forEach(id -> sealed.put(id, Stamp.of(new Vault(project, id).state())));
        var names = new ArrayList<>(Arrays.asList(
                Objects.requireNonNullElse(project.missions().toFile().list(), new String[0])));
        names.addAll(sealed.keySet());
        var fresh = new HashMap<String, Entry>(names.size() * 2);
        boolean changed = false;
        for (String id : names) {
            Entry known = entries.get(id);
            if (fresh.containsKey(id) || (known == null && !MissionStore.isId(id))) {
                continue;
            }
            Path file = known == null ? new MissionFolder(project, id).state() : known.file();
            Stamp copy = Stamp.of(file);
            Stamp vault = sealed.getOrDefault(id, Stamp.MISSING);
            boolean same =
                    known != null && known.copy().equals(copy) && known.sealed().equals(vault);
            fresh.put(id, known != null && same ? known : read(id, file, copy, vault));
            changed |= !same;
        }
        if (changed || fresh.size() != entries.size()) {
            entries = fresh;
            listing = new Listing(
                    fresh.values().stream()
                            .map(Entry::summary)
                            .filter(Objects::nonNull)
                            .sorted(Comparator.comparing(Summary::createdAt)
                                    .thenComparing(Summary::id)
                                    .reversed())
                            .toList(),
                    fresh.values().stream()
                            .map(Entry::problem)
                            .filter(Objects::nonNull)
                            .sorted(Comparator.comparing(Problem::missionId))
                            .toList());
        }
        return listing;
    }

    private Entry read(String id, Path file, Stamp copy, Stamp sealed) {
        if (!Files.isDirectory(new MissionFolder(project, id).path()) && sealed.equals(Stamp.MISSING)) {
            return new Entry(file, copy, sealed, null, null);
        }
        Summary summary = null;
        try {
            summary = Summary.of(store.load(id));
            if (!sealed.equals(Stamp.MISSING)) {
                store.copy(id);
            }
            return new Entry(file, copy, sealed, summary, null);
        } catch (Failure e) {
            String path = project.relative(file);
            String message = summary == null
                    ? Failure.describe(e)
                    : path + " is damaged. Call resume, which restores it from the sealed copy.";
            return new Entry(file, copy, sealed, summary, new Problem(id, path, message));
        }
    }
}
