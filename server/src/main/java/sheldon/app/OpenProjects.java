package sheldon.app;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import sheldon.git.Project;
import sheldon.io.Disk;

/**
 * The projects that one conversation reaches. The server starts in one folder and stays there, but the conversation can
 * enter another worktree of the repository, and the host then lets it write only in that one. So new missions are made
 * where the conversation is, and a mission that exists is found where it was made.
 */
public final class OpenProjects {
    private final Sheldon home;
    private final Map<Path, Sheldon> others = new ConcurrentHashMap<>();
    private volatile Sheldon current;

    public OpenProjects(Sheldon home) {
        this.home = home;
        this.current = home;
    }

    /** Where the conversation is. */
    public Sheldon current() {
        return current;
    }

    /** Notes the conversation's folder. One in another repository changes nothing. */
    public void follow(Path folder) {
        Project found = Project.find(home.environment().in(folder));
        if (found.isRepository()
                && home.project().isRepository()
                && found.commonGitFolder().equals(home.project().commonGitFolder())) {
            current = at(found.root());
        } else if (!current.project().isRepository()) {
            current = home;
        }
    }

    /** The project that has this mission, by its id or a prefix; else the current one. */
    public Sheldon holding(String id) {
        return where(sheldon -> !id.isBlank()
                && Disk.list(sheldon.project().missions()).stream()
                        .anyMatch(
                                folder -> folder.getFileName().toString().regionMatches(true, 0, id, 0, id.length())));
    }

    /** The first project that passes the test, starting with the current one; else the current one. */
    public Sheldon where(Predicate<Sheldon> test) {
        Stream<Sheldon> entered = Stream.concat(
                        others.keySet().stream(),
                        Disk.list(home.project().root().resolve(Project.HOST_WORKTREES)).stream())
                .filter(root -> Files.isDirectory(root.resolve(Project.MISSIONS)) && Files.exists(root.resolve(".git")))
                .map(this::at);
        List<Sheldon> all =
                Stream.concat(Stream.of(current, home), entered).distinct().toList();
        return all.size() == 1 ? home : all.stream().filter(test).findFirst().orElse(all.get(0));
    }

    private Sheldon at(Path root) {
        return root.equals(home.project().root())
                ? home
                : others.computeIfAbsent(
                        root, folder -> new Sheldon(home.environment().in(folder)));
    }
}
