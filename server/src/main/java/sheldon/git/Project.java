package sheldon.git;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import sheldon.io.Disk;
import sheldon.io.Environment;
import sheldon.io.RefusalException;
import sheldon.io.TextFiles;

/** The user's project: where its root is, and where Sheldon keeps things in it. Finding it writes nothing. */
public final class Project {
    public static final String MISSIONS = ".missions";
    public static final String EPICS = ".epics";
    public static final String SHELDON = ".sheldon";
    public static final String HOST_WORKTREES = ".claude/worktrees";
    public static final String WORKTREE = "worktree";

    private final Environment environment;
    private final Path root;
    private final Path start;
    private final Backups backups;

    private Project(Environment environment, Path root, Path start) {
        this(environment, root, start, Backups.ofNoMission());
    }

    private Project(Environment environment, Path root, Path start, Backups backups) {
        this.start = start;
        this.backups = backups;
        this.environment = environment.in(root);
        this.root = root;
    }

    /** The work tree around SHELDON_REPO_ROOT or the current folder; that folder itself outside a repository. */
    public static Project find(Environment environment) {
        Path start = Disk.real(environment
                .get("SHELDON_REPO_ROOT")
                .map(environment.folder()::resolve)
                .filter(Files::isDirectory)
                .orElse(environment.folder()));
        for (Path folder = start; folder != null; folder = folder.getParent()) {
            if (Files.exists(folder.resolve(".git")) && !isMissionWorktree(folder)) {
                return new Project(environment, folder, start);
            }
        }
        return new Project(environment, start, start);
    }

    /** A mission's worktree belongs to the project around it. */
    private static boolean isMissionWorktree(Path folder) {
        int depth = folder.getNameCount();
        return depth >= 3
                && folder.getName(depth - 1).toString().startsWith(WORKTREE)
                && folder.getName(depth - 3).toString().equals(MISSIONS);
    }

    /** Whether a path, relative to a work tree, lies in one of Sheldon's three folders. */
    public static boolean isOwn(String path) {
        return Stream.of(MISSIONS, EPICS, SHELDON).anyMatch(own -> path.equals(own) || path.startsWith(own + "/"));
    }

    public Path root() {
        return root;
    }

    /** The folder that Sheldon was started in and those above it, as far as they lie below the root. A mission's worktree has none. */
    public Stream<Path> foldersBelowRoot() {
        return start.startsWith(missions())
                ? Stream.empty()
                : Stream.iterate(start, folder -> !root.equals(folder), Path::getParent);
    }

    public Environment environment() {
        return environment;
    }

    public Path missions() {
        return root.resolve(MISSIONS);
    }

    public Path epics() {
        return root.resolve(EPICS);
    }

    public Path brain() {
        return root.resolve(SHELDON).resolve("brain");
    }

    public Path config() {
        return root.resolve(SHELDON).resolve("config.yaml");
    }

    /** A path as it is stored and shown. */
    public String relative(Path path) {
        return path.startsWith(root) ? root.relativize(path).toString() : path.toString();
    }

    public boolean isRepository() {
        return Files.exists(root.resolve(".git"));
    }

    /** Git at the root. Refuses where there is no repository. */
    public Git git() {
        requireRepository();
        return new Git(environment, backups);
    }

    /** The same project, for one step of a mission: what its git would overwrite is saved under that mission's refs. */
    public Project savingTo(Backups missionBackups) {
        return new Project(environment, root, start, missionBackups);
    }

    public Commits commits() {
        return new Commits(git());
    }

    public Branches branches() {
        return new Branches(git());
    }

    /** This work tree's git folder. */
    public Path gitFolder() {
        requireRepository();
        return gitFolder(root);
    }

    /** The git folder that all work trees of the repository share. */
    public Path commonGitFolder() {
        requireRepository();
        return commonGitFolder(root);
    }

    static Path commonGitFolder(Path workTree) {
        Path own = gitFolder(workTree);
        return TextFiles.readIfPresent(own.resolve("commondir"))
                .map(text -> Disk.real(own.resolve(text.strip())))
                .orElse(own);
    }

    /** Follows the {@code gitdir:} line that a linked work tree or a submodule has in place of the folder. */
    public static Path gitFolder(Path workTree) {
        Path dotGit = workTree.resolve(".git");
        return Files.isDirectory(dotGit)
                ? dotGit
                : Disk.real(workTree.resolve(
                        TextFiles.read(dotGit).replaceFirst("^gitdir:", "").strip()));
    }

    /** Keeps files out of {@code git status} with a .gitignore of Sheldon's own, which hides itself too. */
    public static void hide(Path folder, String... patterns) {
        Path file = folder.resolve(".gitignore");
        String present = TextFiles.readIfPresent(file).orElse("");
        List<String> missing = Stream.concat(
                        Stream.of(patterns), present.isEmpty() ? Stream.of("/.gitignore") : Stream.empty())
                .filter(pattern -> present.lines().noneMatch(pattern::equals))
                .toList();
        if (!missing.isEmpty()) {
            Disk.write(
                    file,
                    (present.isBlank() ? "" : present.stripTrailing() + "\n") + String.join("\n", missing) + "\n");
        }
    }

    /** For when the user starts a mission. The TypeScript Sheldon left the brain's files in view. */
    public void hideRecords() {
        hide(missions(), "*");
        if (Stream.of("entries.jsonl", "README.md").map(brain()::resolve).anyMatch(Files::exists)) {
            hideBrain();
        }
    }

    public void hideBrain() {
        hide(brain(), "/entries.jsonl", "/README.md", "/.count", "/.lock", "/.*.tmp");
    }

    public void requireRepository() {
        if (!isRepository()) {
            throw new RefusalException(
                    root + " is not in a git repository. Start in one, or run `git init` and make a first commit.");
        }
    }
}
