package sheldon.mission.store;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import sheldon.contract.Config;
import sheldon.contract.ContractAndConfig;
import sheldon.git.Project;
import sheldon.io.Disk;
import sheldon.io.DisplayText;
import sheldon.io.Json;
import sheldon.io.ParseException;
import sheldon.io.RefusalException;
import sheldon.io.TextFiles;
import sheldon.io.UsageException;
import sheldon.mission.state.Mission;
import sheldon.mission.state.MissionEditor;
import sheldon.mission.state.ShortIds;

/**
 * Reads and writes states. While a mission is sealed or holds a workspace, the sealed store has the state that counts and
 * {@code state.json} is its copy. Every write is a rename, so readers take no lock.
 */
public final class MissionStore {
    private static final Pattern ID = Pattern.compile("[0-9A-Za-z][0-9A-Za-z_-]{0,63}");

    private final Project project;
    private final Map<String, ContractAndConfig> sealedTerms = new ConcurrentHashMap<>();

    public MissionStore(Project project) {
        this.project = project;
    }

    public static boolean isId(String name) {
        return ID.matcher(name).matches();
    }

    /** The id that a prefix, in any letter case, stands for. */
    public String resolve(String prefix) {
        String wanted = prefix.strip().toUpperCase(Locale.ROOT);
        if (!isId(wanted)) {
            throw new UsageException("`" + DisplayText.line(prefix, 60)
                    + "` is not a mission id. Give an id from list, or its first characters.");
        }
        if (Files.exists(new MissionFolder(project, wanted).state())) {
            return wanted;
        }
        List<String> matches = ids().stream()
                .filter(id -> id.regionMatches(true, 0, wanted, 0, wanted.length()))
                .sorted()
                .toList();
        if (matches.size() != 1) {
            throw new RefusalException(
                    matches.isEmpty()
                            ? "No mission's id starts with " + wanted + ". See list for the ids."
                            : wanted + " fits " + matches.size() + " missions: " + DisplayText.list(matches)
                                    + ". Give more of the id.");
        }
        return matches.get(0);
    }

    /** The shortest start of an id, eight characters or more, that fits no other mission. */
    public String shortId(String id) {
        int length = ids().stream()
                .filter(other -> !other.equals(id))
                .mapToInt(other -> Arrays.mismatch(other.toCharArray(), id.toCharArray()) + 1)
                .reduce(ShortIds.SHORTEST, Math::max);
        return new ShortIds(length).cut(id);
    }

    MissionFolder folder(String id) {
        return new MissionFolder(project, id);
    }

    public HiddenChecks hiddenChecks(String id) {
        return new HiddenChecks(project, id);
    }

    public ContractFile contractFile(String id) {
        return new ContractFile(folder(id), hiddenChecks(id));
    }

    ConfigWatch configWatch() {
        return new ConfigWatch(project);
    }

    SealedStore sealed(String id) {
        return new SealedStore(project, id);
    }

    Path projectRoot() {
        return project.root();
    }

    /** Each mission that has a folder or a sealed store. */
    Set<String> ids() {
        var ids = new HashSet<>(liveIds());
        ids.addAll(names(project.missions()));
        return ids;
    }

    /** The missions that are sealed or hold a workspace. There are few, however many have ended. */
    List<String> liveIds() {
        Path root = SealedStore.root(project);
        return names(root).stream()
                .filter(id -> Files.exists(root.resolve(id).resolve("state.json")))
                .sorted()
                .toList();
    }

    /** The live missions that can be read. */
    public List<Mission> live() {
        return liveIds().stream().flatMap(id -> find(id).stream()).toList();
    }

    Optional<Mission> find(String id) {
        try {
            return isId(id) ? Optional.of(load(id)) : Optional.empty();
        } catch (RefusalException e) {
            return Optional.empty();
        }
    }

    public Mission load(String id) {
        return read(id, new SealedStore(project, id).state()).orElseGet(() -> unsealed(copy(id)));
    }

    /** The state as {@code state.json} has it. */
    Mission copy(String id) {
        Path file = new MissionFolder(project, id).state();
        return read(id, file).orElseThrow(() -> damaged(file, "it is missing"));
    }

    private static Mission unsealed(Mission mission) {
        new MissionEditor(mission).dropUnsealedClaims();
        return mission;
    }

    private Optional<Mission> read(String id, Path file) {
        try {
            return TextFiles.readIfPresent(file).map(text -> Mission.parse(id, Json.parse(text)));
        } catch (ParseException e) {
            throw damaged(file, e.reason());
        }
    }

    private RefusalException damaged(Path file, String reason) {
        return new RefusalException(project.relative(file) + " is damaged: " + reason
                + ". Fix the file, or move its folder away; the mission's branch is not affected.");
    }

    public void save(Mission mission) {
        new MissionEditor(mission).markUpdated();
        String text = Json.pretty(mission.json());
        var sealed = new SealedStore(project, mission.id());
        Path copy = new MissionFolder(project, mission.id()).state();
        if (!mission.holdsWorkspace() && (mission.phase().hasEnded() || !mission.isSealed())) {
            Disk.write(copy, text);
            sealed.destroy();
            return;
        }
        // The copy is prepared first, so that a full disk or a read-only folder stops the step before anything counts.
        Disk.writeAfter(copy, text, () -> Disk.write(sealed.state(), text));
    }

    /** Makes a live mission's folder agree with its sealed store again. An edited state is set aside, not lost. */
    public void heal(Mission mission) {
        var sealed = new SealedStore(project, mission.id());
        if (!Files.exists(sealed.state())) {
            return;
        }
        var folder = new MissionFolder(project, mission.id());
        Project.hide(project.missions(), "*");
        Optional<JsonNode> copy = MissionFolder.readable(folder.state(), JsonNode.class);
        copy.ifPresent(new MissionEditor(mission)::copyUnknownFields);
        if (copy.filter(mission.json()::equals).isEmpty()) {
            Disk.setAside(folder.state(), "state.edited.json");
            Disk.writeDerived(folder.state(), Json.pretty(mission.json()));
        }
        if (mission.isSealed() && !Files.exists(folder.contract())) {
            sealed.seal().find().ifPresent(seal -> contractFile(mission.id()).reset(seal.contract()));
        }
    }

    /** What the person approved. */
    public ContractAndConfig terms(Mission mission) {
        String fingerprint = mission.sealFingerprint();
        if (sealedTerms.size() > 64) {
            sealedTerms.clear();
        }
        return sealedTerms.computeIfAbsent(fingerprint, key -> {
            SealedStore.Seal seal =
                    new SealedStore(project, mission.id()).seal().get();
            ContractAndConfig terms = ContractAndConfig.sealed(seal.contract(), Config.parse(seal.config()));
            if (!terms.fingerprint().equals(fingerprint)) {
                throw new RefusalException(
                        "The sealed contract of " + shortId(mission.id()) + " is not the one that was approved."
                                + " Abort the mission, and create one with `from` to carry on with its commits.");
            }
            return terms;
        });
    }

    private static List<String> names(Path folder) {
        String[] names = folder.toFile().list();
        return names == null
                ? List.of()
                : Arrays.stream(names).filter(MissionStore::isId).toList();
    }
}
