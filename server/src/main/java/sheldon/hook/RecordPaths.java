package sheldon.hook;

import java.nio.file.Path;
import java.util.Optional;
import sheldon.git.Project;
import sheldon.mission.Missions;

/** Which paths hold Sheldon's records. */
final class RecordPaths {
    private final Project project;
    private final Missions missions;

    RecordPaths(Project project, Missions missions) {
        this.project = project;
        this.missions = missions;
    }

    /** The mission's worktree under this root that holds the file. */
    static Optional<Path> worktreeOf(Path root, Path file) {
        Path folder = root.resolve(Project.MISSIONS);
        int depth = folder.getNameCount();
        return file.startsWith(folder)
                        && file.getNameCount() > depth + 1
                        && file.getName(depth + 1).toString().startsWith(Project.WORKTREE)
                ? Optional.of(folder.resolve(file.subpath(depth, depth + 2)))
                : Optional.empty();
    }

    /** Those of an unfinished mission. An ended or damaged one is the person's to tidy or fix, by any means. */
    boolean isLive(Path file) {
        if (project.isRepository() && file.startsWith(project.gitFolder().resolve("sheldon"))) {
            return !missions.all().unfinished().isEmpty();
        }
        if (!file.startsWith(project.missions())
                || worktreeOf(project.root(), file)
                        .filter(tree -> !tree.equals(file))
                        .isPresent()) {
            return false;
        }
        String name = project.missions().relativize(file).getName(0).toString();
        boolean oneMission = name.matches("\\w+");
        return missions.all().unfinished().stream()
                .anyMatch(mission -> !oneMission || mission.id().equals(name));
    }

    /** All that no Worker writes: Sheldon's three folders, in the checkout or in a worktree. */
    boolean isOwn(Path file) {
        Path root = worktreeOf(project.root(), file).orElse(project.root());
        return file.startsWith(root) && Project.isOwn(root.relativize(file).toString());
    }
}
