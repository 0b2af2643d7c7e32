package sheldon.proof.environment;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sheldon.git.Git;
import sheldon.git.IgnoredFiles;
import sheldon.io.Disk;
import sheldon.io.Environment;
import sheldon.io.EnvironmentException;
import sheldon.io.Exec;
import sheldon.io.Progress;
import sheldon.io.TextFiles;

/** The ignored files that {@code .worktreeinclude} lists, which a worktree gets from the checkout. */
public record IncludedFiles(List<String> patterns) {
    public static final String FILE = ".worktreeinclude";
    public static final IncludedFiles NONE = new IncludedFiles(List.of());

    /** Below this size, a copy costs less than the process that would share the blocks. */
    private static final long WORTH_SHARING = 64 << 10;

    private static final Pattern NAMES_ITS_PLACE =
            Pattern.compile("bin/[^/]+|.*/site-packages/([^/]+\\.(pth|egg-link)|__editable__[^/]*\\.py)");

    /** The checkout's list; else the worktree's, for a user whose branch is older than the list. */
    public static IncludedFiles read(Path checkout, Path worktree) {
        return new IncludedFiles(TextFiles.readIfPresent(checkout.resolve(FILE))
                .or(() -> TextFiles.readIfPresent(worktree.resolve(FILE)))
                .orElse("")
                .lines()
                .map(line -> line.replaceFirst("(?<!\\\\)\\s+$", ""))
                .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                .toList());
    }

    /** Overwrites nothing. A file that the worktree would not ignore is left out, since a Worker could commit it. */
    public void copy(Git checkout, Git worktree, Progress progress) {
        if (patterns.isEmpty()) {
            return;
        }
        progress.report("copying the files in " + FILE);
        Path from = checkout.folder();
        Path to = worktree.folder();
        List<String> paths = new IgnoredFiles(worktree)
                .among(new IgnoredFiles(checkout)
                        .matching(patterns).stream()
                                .filter(path -> hasRoom(to, path))
                                .toList());
        for (String path : paths) {
            progress.stopIfCancelled();
            try {
                copy(from, to, path, worktree.environment());
            } catch (NoSuchFileException e) {
                // The user's tools removed it since it was listed.
            } catch (IOException e) {
                throw EnvironmentException.of("copy", from.resolve(path), e);
            }
        }
        paths.stream().filter(path -> path.endsWith("/pyvenv.cfg")).forEach(marker -> {
            String folder = marker.substring(0, marker.lastIndexOf('/') + 1);
            paths.stream()
                    .filter(path -> path.startsWith(folder)
                            && NAMES_ITS_PLACE
                                    .matcher(path.substring(folder.length()))
                                    .matches())
                    .forEach(path -> relocate(to.resolve(path), from, to));
        });
    }

    /** Nothing is at the path, and no file, link or submodule is on the way to it. */
    private static boolean hasRoom(Path root, String path) {
        Path file = root.resolve(path);
        for (Path above = file.getParent(); above != null && !above.equals(root); above = above.getParent()) {
            if (Files.isSymbolicLink(above) || Files.isRegularFile(above) || Files.exists(above.resolve(".git"))) {
                return false;
            }
        }
        return !Files.exists(file, LinkOption.NOFOLLOW_LINKS);
    }

    private static void copy(Path from, Path to, String path, Environment environment) throws IOException {
        Path source = from.resolve(path);
        Path target = to.resolve(path);
        Disk.makeFolder(Objects.requireNonNull(target.getParent()));
        if (Files.isSymbolicLink(source)) {
            Path link = Files.readSymbolicLink(source);
            Path end = source.resolveSibling(link).normalize();
            // A link within the project stays within the worktree, and one that leaves it keeps its end.
            Files.createSymbolicLink(
                    target, !end.startsWith(from) ? end : link.isAbsolute() ? to.resolve(from.relativize(end)) : link);
        } else if (Files.size(source) < WORTH_SHARING || !copyOnWrite(source, target, environment)) {
            Files.copy(source, target, StandardCopyOption.COPY_ATTRIBUTES, StandardCopyOption.REPLACE_EXISTING);
        }
    }

    /** Java 17 has no call for it. */
    private static boolean copyOnWrite(Path source, Path target, Environment environment) {
        String option = System.getProperty("os.name").startsWith("Mac") ? "-c" : "--reflink=auto";
        return environment
                .which("cp")
                .map(cp ->
                        environment.process(List.of(cp.toString(), option, "-p", source.toString(), target.toString())))
                .filter(cp -> Exec.run(cp, "", Duration.ofHours(1)).ok())
                .isPresent();
    }

    /** A virtual environment holds absolute paths. Left as they are, the copy's pip would install into the user's. */
    private static void relocate(Path file, Path from, Path to) {
        try {
            if (Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS) && Files.size(file) < WORTH_SHARING) {
                Files.writeString(
                        file,
                        Files.readString(file)
                                .replaceAll(
                                        Pattern.quote(from.toString()) + "(?=[/'\"\\n]|$)",
                                        Matcher.quoteReplacement(to.toString())));
            }
        } catch (java.nio.charset.CharacterCodingException e) {
            // A compiled program is no script.
        } catch (IOException e) {
            throw EnvironmentException.of("write", file, e);
        }
    }
}
