package sheldon.git;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import sheldon.io.Disk;
import sheldon.io.EnvironmentException;
import sheldon.io.Ids;
import sheldon.io.Lock;
import sheldon.io.TextFiles;

/**
 * Puts the user's git hooks back after a command in a worktree. All worktrees share them, and husky, lefthook and
 * pre-commit point them at the folder that they were installed from, which goes when the mission ends.
 */
public final class HooksKeeper {
    private static final String SETTING = "core.hooksPath";
    private final Git git;
    private final Path hooks;
    private final Path folder;
    private final Path copies;
    private final Path setting;
    private final Path running;

    public HooksKeeper(Project project) {
        this.git = project.git();
        this.hooks = project.commonGitFolder().resolve("hooks");
        this.folder = project.commonGitFolder().resolve("sheldon/hooks");
        this.copies = folder.resolve("before");
        this.setting = folder.resolve("path-before");
        this.running = folder.resolve("running");
    }

    /** Commands that overlap share the first one's copy, so that none takes another's change for the user's. */
    public <T> T around(Supplier<T> command) {
        Path mark = running.resolve(ProcessHandle.current().pid() + "-" + Ids.next());
        Lock.run(folder.resolveSibling("hooks.lock"), () -> {
            Disk.list(running).stream().filter(other -> !isAlive(other)).forEach(Disk::delete);
            if (Disk.list(running).isEmpty()) {
                save();
            }
            Disk.writeDerived(mark, "");
        });
        try {
            return command.get();
        } finally {
            Lock.run(folder.resolveSibling("hooks.lock"), () -> {
                Disk.delete(mark);
                restore();
            });
        }
    }

    private static boolean isAlive(Path mark) {
        String pid = mark.getFileName().toString().replaceFirst("-.*", "");
        return pid.matches("\\d{1,18}") && ProcessHandle.of(Long.parseLong(pid)).isPresent();
    }

    private void save() {
        Disk.delete(copies);
        names(hooks).forEach(name -> copy(hooks.resolve(name), copies.resolve(name)));
        Disk.writeDerived(setting, hooksPath());
    }

    /** What it takes away is kept in {@code replaced}: the user may have changed a hook meanwhile. */
    private void restore() {
        Path replaced = folder.resolve("replaced").resolve(Ids.next());
        Stream.concat(names(hooks), names(copies))
                .distinct()
                .filter(name -> !isSame(hooks.resolve(name), copies.resolve(name)))
                .forEach(name -> {
                    copy(hooks.resolve(name), replaced.resolve(name));
                    Disk.delete(hooks.resolve(name));
                    copy(copies.resolve(name), hooks.resolve(name));
                });
        String before = TextFiles.read(setting);
        String now = hooksPath();
        if (!now.equals(before)) {
            Disk.writeDerived(replaced.resolve(SETTING), now);
            if (before.isEmpty()) {
                git.run("config", "--local", "--unset-all", SETTING);
            } else {
                git.run("config", "--local", "--replace-all", SETTING, before.substring(0, before.length() - 1));
            }
        }
    }

    /** With its line end, so it is empty only where it is not set. */
    private String hooksPath() {
        return git.attempt("config", "--local", "--get", SETTING).out();
    }

    /** A hooks folder that is a link leads to files of the project, which the user may be editing. */
    private Stream<String> names(Path in) {
        return Files.isSymbolicLink(hooks)
                ? Stream.empty()
                : Disk.list(in).stream()
                        .filter(file -> !Files.isDirectory(file, LinkOption.NOFOLLOW_LINKS))
                        .map(file -> file.getFileName().toString())
                        .filter(name -> !name.endsWith(".sample"));
    }

    private static boolean isSame(Path one, Path other) {
        try {
            if (Files.isSymbolicLink(one) || Files.isSymbolicLink(other)) {
                return Files.readSymbolicLink(one).equals(Files.readSymbolicLink(other));
            }
            return Files.mismatch(one, other) < 0 && Files.isExecutable(one) == Files.isExecutable(other);
        } catch (IOException e) {
            return false;
        }
    }

    private static void copy(Path from, Path to) {
        if (!Files.exists(from, LinkOption.NOFOLLOW_LINKS)) {
            return;
        }
        Disk.makeFolder(Objects.requireNonNull(to.getParent()));
        try {
            Files.copy(from, to, LinkOption.NOFOLLOW_LINKS, StandardCopyOption.COPY_ATTRIBUTES);
        } catch (IOException e) {
            throw EnvironmentException.of("copy", from, e);
        }
    }
}
