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
import sheldon.io.Ids;
import sheldon.io.Json;
import sheldon.io.ParseException;
import sheldon.io.RefusalException;
import sheldon.io.TextFiles;
import sheldon.io.Times;
import sheldon.io.UsageException;
import sheldon.mission.state.Mission;
import sheldon.mission.state.Phase;
import sheldon.mission.state.StateField;

/**
 * Reads and writes states. While a mission is sealed or holds a workspace, the vault has the state that counts and
 * {@code state.json} is its copy. Every write is a rename, so readers take no lock.
 */
public final class MissionStore {
    private static final Pattern ID = Pattern.compile("[0-9A-Za-z][0-9A-Za-z_-]{0,63}");

    private final Project project;
    private final Map<String, ContractAndConfig> sealedTerms = new ConcurrentHashMap<>();

    public MissionStore(Project project) {
        this.project = project;
    }

    static boolean isId(String name) {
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

    /** Each mission that has a folder or a vault. */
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

    /** With no vault there was no approval, whatever the file says. */
    private static Mission unsealed(Mission mission) {
        mission.clear(
                StateField.QUEUED,
                StateField.WORKSPACE,
                StateField.RETURNS_TO,
                StateField.STARTING,
                StateField.LANDING);
        if (mission.phase().hasEnded()) {
            return mission;
        }
        mission.clear(StateField.SEAL);
        return mission.phase() == Phase.PLANNING || mission.phase() == Phase.CONTRACT_REVIEW
                ? mission
                : mission.moveTo(
                        Phase.CONTRACT_REVIEW,
                        "It was " + mission.phase()
                                + " with no seal, so it needs approval again; its commits are kept.");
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
                + ". Mend the file, or move its folder away; the mission's branch is not affected.");
    }

    public void save(Mission mission) {
        mission.set(StateField.UPDATED_AT, Times.now()).set(StateField.FORMAT, Mission.FORMAT);
        String text = Json.pretty(mission.json());
        var vault = new SealedStore(project, mission.id());
        Path copy = new MissionFolder(project, mission.id()).state();
        if (!mission.holdsWorkspace() && (mission.phase().hasEnded() || !mission.isSealed())) {
            Disk.write(copy, text);
            vault.destroy();
            return;
        }
        // The copy is prepared first, so that a full disk or a read-only folder stops the step before anything counts.
        Disk.writeAfter(copy, text, () -> Disk.write(vault.state(), text));
    }

    /** Makes a live mission's folder agree with its vault again. An edited state is set aside, not lost. */
    public void heal(Mission mission) {
        var vault = new SealedStore(project, mission.id());
        if (!Files.exists(vault.state())) {
            return;
        }
        var folder = new MissionFolder(project, mission.id());
        Project.hide(project.missions(), "*");
        Optional<JsonNode> copy = MissionFolder.readable(folder.state(), JsonNode.class);
        copy.ifPresent(mission::carryUnknownFrom);
        if (copy.filter(mission.json()::equals).isEmpty()) {
            Disk.setAside(folder.state(), "state.edited.json");
            Disk.writeDerived(folder.state(), Json.pretty(mission.json()));
        }
        if (mission.isSealed() && !Files.exists(folder.contract())) {
            vault.seal().find().ifPresent(seal -> Disk.write(folder.contract(), seal.contract()));
        }
    }

    /** What the person approved. */
    public ContractAndConfig terms(Mission mission) {
        String fingerprint = mission.value(StateField.SEAL).path("contract").asText() + ":"
                + mission.value(StateField.SEAL).path("config").asText();
        if (sealedTerms.size() > 64) {
            sealedTerms.clear();
        }
        return sealedTerms.computeIfAbsent(fingerprint, key -> {
            SealedStore.Seal seal =
                    new SealedStore(project, mission.id()).seal().get();
            ContractAndConfig terms = ContractAndConfig.parse(seal.contract(), Config.parse(seal.config()));
            if (!terms.fingerprint().equals(fingerprint)) {
                throw new RefusalException(
                        "The sealed contract of " + Ids.brief(mission.id()) + " is not the one that was approved."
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
