package sheldon.mission.store;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import sheldon.contract.Config;
import sheldon.contract.LandingConfig;
import sheldon.git.Blobs;
import sheldon.git.Branches;
import sheldon.git.Project;
import sheldon.git.Remote;
import sheldon.git.TextMerge;
import sheldon.io.RefusalException;
import sheldon.mission.state.Isolation;
import sheldon.mission.state.Mission;
import sheldon.mission.state.Phase;

/** Chooses the config to seal: the base's, with the user's own uncommitted edit. Where the base has none, the checkout's. */
public final class ConfigChooser {
    private final Project project;
    private final MissionStore store;

    public ConfigChooser(Project project, MissionStore store) {
        this.project = project;
        this.store = store;
    }

    public ChosenConfig choose(Mission mission) {
        return mission.baseBranch().map(this::choose).orElseGet(() -> at("HEAD"));
    }

    public ChosenConfig choose(String baseBranch) {
        ChosenConfig local = at(Branches.ref(baseBranch));
        LandingConfig landing = local.config().landing();
        // A pull request's base is the remote's, as last fetched. The local branch may be far behind it.
        return Optional.of(baseBranch)
                .filter(base -> landing.isPullRequest() && project.isRepository())
                .map(base -> at(Remote.ref(landing.remote(), base)))
                .filter(remote ->
                        remote.onBase() != null && remote.config().landing().isPullRequest())
                .orElse(local);
    }

    private ChosenConfig at(String baseRef) {
        String onDisk = Config.text(project);
        if (!project.isRepository()) {
            return new ChosenConfig(Config.parse(onDisk), null, List.of());
        }
        boolean workerAtWork = store.live().stream()
                .anyMatch(other -> other.isolation() == Isolation.CHECKOUT && other.phase() == Phase.IMPLEMENTING);
        String users = new ConfigWatch(project).withoutWorkersEdit(onDisk, workerAtWork);
        List<Optional<String>> committed = new Blobs(project.git()).textAtEach(List.of(baseRef, "HEAD"), Config.PATH);
        String onBase = committed.get(0).orElse(null);
        String onHead = committed.get(1).orElse("");
        boolean unedited = onBase != null && (onDisk.equals(onHead) || onDisk.isEmpty());

        var warnings = new ArrayList<>(ignoredFile().stream().toList());
        if (!unedited && !users.equals(onDisk)) {
            warnings.add(
                    Config.PATH
                            + " changed while a Worker had the checkout, so that edit is left out. If it is yours, commit it on the base branch.");
        }
        String text = onBase == null ? users : unedited ? onBase : withEdit(onBase, onHead, users);
        return new ChosenConfig(Config.parse(text), onBase, warnings);
    }

    /** A config in the folder that Claude Code was started in, or above it, which is not at the repository's root. */
    private Optional<String> ignoredFile() {
        return project.foldersBelowRoot()
                .map(folder -> folder.resolve(Config.PATH))
                .filter(Files::exists)
                .findFirst()
                .map(file -> project.relative(file) + " is ignored: Sheldon reads only " + Config.PATH
                        + " at the repository's root, and runs checks there. Move its settings to that file.");
    }

    private static String withEdit(String onBase, String onHead, String edited) {
        return TextMerge.of(onHead, onBase, edited)
                .orElseThrow(
                        () -> new RefusalException(
                                "The uncommitted edit of " + Config.PATH
                                        + " conflicts with the config on the base branch. Commit the edit there, or take it back, then try again."));
    }
}
