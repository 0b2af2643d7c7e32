package sheldon.git;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import sheldon.io.EnvironmentException;

/**
 * The user's git hooks, as seen from a workspace. Tools such as husky keep them in an ignored folder of the checkout and
 * name it by a relative path. In a new worktree that path leads nowhere, and git would skip the hooks without a word.
 */
public final class GitHooks {
    private final Git git;
    private final Path checkout;
    final CommitSettings settings;

    public GitHooks(Git git) {
        this.git = git;
        this.checkout = git.checkout();
        this.settings = CommitSettings.read(git);
    }

    /** Gives a new worktree the ignored files of the hooks' folder, so that the hooks run for a Worker's own commits too. */
    public void copyFromCheckout() {
        Optional<Path> folder = relativeFolder()
                .filter(path -> Files.isDirectory(git.folder().resolve(path).resolveSibling(".")));
        if (folder.isEmpty()) {
            return;
        }
        for (String path : git.in(checkout)
                .fields(
                        "--literal-pathspecs",
                        "ls-files",
                        "-z",
                        "--others",
                        "--ignored",
                        "--exclude-standard",
                        "--",
                        folder.get().toString())) {
            Path copy = git.folder().resolve(path);
            try {
                if (Files.notExists(copy, LinkOption.NOFOLLOW_LINKS)) {
                    Files.createDirectories(copy.getParent());
                    Files.copy(checkout.resolve(path), copy, LinkOption.NOFOLLOW_LINKS);
                }
            } catch (IOException e) {
                throw EnvironmentException.of("copy", checkout.resolve(path), e);
            }
        }
    }

    /** Git in the workspace, which runs the checkout's hooks if the workspace has none. */
    Git git() {
        return borrowedFolder()
                .map(folder -> git.withSetting("core.hooksPath", folder.toString()))
                .orElse(git);
    }

    /** Those of the hooks that are there to be run. */
    List<String> among(List<String> names) {
        Path folder = borrowedFolder()
                .orElseGet(() -> settings.hooksPath() == null
                        ? Project.commonGitFolder(git.folder()).resolve("hooks")
                        : git.folder().resolve(git.run("rev-parse", "--git-path", "hooks")));
        return names.stream()
                .filter(name -> settings.hookEvents().contains(name) || Files.isExecutable(folder.resolve(name)))
                .toList();
    }

    private Optional<Path> borrowedFolder() {
        return Optional.ofNullable(settings.hooksPath())
                .filter(path -> !Files.isDirectory(git.folder().resolve(path)))
                .map(checkout::resolve)
                .filter(Files::isDirectory);
    }

    private Optional<Path> relativeFolder() {
        return Optional.ofNullable(settings.hooksPath())
                .map(path -> checkout.resolve(path).normalize())
                .filter(path -> path.startsWith(checkout)
                        && !path.equals(checkout)
                        && !path.startsWith(checkout.resolve(".git"))
                        && Files.isDirectory(path))
                .map(checkout::relativize);
    }
}
