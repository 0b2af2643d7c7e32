package sheldon.proof;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.DigestInputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import sheldon.git.Project;
import sheldon.io.Disk;
import sheldon.io.EnvironmentException;
import sheldon.io.Hashes;

/** Keeps the artifacts of one run, in place of those of the run before. */
public final class ArtifactStore {
    static final long MOST_BYTES = 50L << 20;
    static final int MOST_FILES = 200;
    private static final int MOST_NAMED_AS_LEFT_OUT = 20;
    private static final int DEEPEST = 10;

    private final Project project;
    private final Path folder;
    private long bytesLeft = MOST_BYTES;
    private int filesLeft = MOST_FILES;

    public ArtifactStore(Project project, Path folder) {
        this.project = project;
        this.folder = folder;
        Disk.delete(folder);
    }

    /** Copies what one check wrote, the smallest first, so that a video does not crowd out the screenshots. */
    List<Artifact> keep(String check, Path written) {
        var kept = new ArrayList<Artifact>();
        int leftOut = 0;
        for (Path file : files(written)) {
            String name = written.relativize(file).toString();
            long bytes = file.toFile().length();
            if (filesLeft > 0 && bytes <= bytesLeft) {
                filesLeft--;
                bytesLeft -= bytes;
                Path target = folder.resolve(check).resolve(written.relativize(file));
                kept.add(new Artifact(name, bytes, copy(file, target), project.relative(target)));
            } else if (leftOut++ < MOST_NAMED_AS_LEFT_OUT) {
                kept.add(new Artifact(name, bytes, null, null));
            }
        }
        kept.sort(Comparator.comparing(Artifact::name));
        return kept;
    }

    /** No link is followed: it could lead to any file of the user's. */
    private static List<Path> files(Path written) {
        var files = new ArrayList<Path>();
        collect(written, DEEPEST, files);
        files.sort(Comparator.comparingLong(file -> file.toFile().length()));
        return files;
    }

    private static void collect(Path path, int depth, List<Path> files) {
        if (!Files.isReadable(path)) {
            return;
        }
        if (Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS)) {
            files.add(path);
        } else if (depth > 0 && Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
            Disk.list(path).forEach(entry -> collect(entry, depth - 1, files));
        }
    }

    /** Gives the hash of what was copied. */
    private static String copy(Path file, Path target) {
        Disk.makeFolder(Objects.requireNonNull(target.getParent()));
        try (var in = new DigestInputStream(Files.newInputStream(file), Hashes.digest("SHA-256"))) {
            Files.copy(in, target, StandardCopyOption.REPLACE_EXISTING);
            return HexFormat.of().formatHex(in.getMessageDigest().digest());
        } catch (IOException e) {
            throw EnvironmentException.of("write", target, e);
        }
    }
}
