package sheldon.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;

/** Writes that a crash or a full disk cannot leave half done. */
public final class Disk {
    private Disk() {}

    /**
     * Writes beside the target, syncs, then renames: a reader sees the old text or the new. A symbolic link is written
     * through, and permissions are kept.
     */
    public static void write(Path file, String text) {
        replace(file, text, true, () -> {});
    }

    /** As {@link #write}, without waiting for the disk: for files that can be made again from others. */
    public static void writeDerived(Path file, String text) {
        replace(file, text, false, () -> {});
    }

    /** As {@link #writeDerived}, doing something else once the text is on the disk and before it takes effect. */
    public static void writeAfter(Path file, String text, Runnable first) {
        replace(file, text, false, first);
    }

    /** Writes in place, with no new file and no rename. Only for one short line that no decision rests on. */
    public static void overwrite(Path file, String line) {
        makeFolder(parent(file));
        try (var channel = FileChannel.open(file, CREATE, WRITE, LinkOption.NOFOLLOW_LINKS)) {
            writeAll(channel, line);
            channel.truncate(channel.position());
        } catch (IOException e) {
            throw EnvironmentException.of("write", file, e);
        }
    }

    private static void replace(Path file, String text, boolean sync, Runnable beforeRename) {
        try {
            boolean exists = Files.exists(file);
            Path target = exists && Files.isSymbolicLink(file) ? file.toRealPath() : file.toAbsolutePath();
            makeFolder(parent(target));
            Path draft = target.resolveSibling("." + target.getFileName() + "."
                    + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
            try {
                try (var channel = FileChannel.open(draft, CREATE_NEW, WRITE)) {
                    if (exists) {
                        Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
                    }
                    writeAll(channel, text);
                    if (sync) {
                        channel.force(false);
                    }
                }
                beforeRename.run();
                Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
            } catch (IOException | RuntimeException e) {
                Files.deleteIfExists(draft);
                throw e;
            }
        } catch (IOException e) {
            throw EnvironmentException.of("write", file, e);
        }
    }

    /**
     * Adds lines to a log and syncs them. After a torn last line it starts a new one, and a failed write is taken back.
     * The caller holds the lock that orders the file's writers.
     */
    public static void append(Path file, String lines) {
        makeFolder(parent(file));
        try (var channel = FileChannel.open(file, CREATE, READ, WRITE)) {
            long size = channel.size();
            var last = ByteBuffer.allocate(1);
            boolean torn = size > 0 && channel.read(last, size - 1) == 1 && last.get(0) != '\n';
            try {
                writeAll(channel.position(size), (torn ? "\n" : "") + lines + "\n");
                channel.force(false);
            } catch (IOException e) {
                channel.truncate(size);
                throw e;
            }
        } catch (IOException e) {
            throw EnvironmentException.of("write", file, e);
        }
    }

    /** Adds a line with one O_APPEND write, so it needs no lock. It does not wait for the disk. */
    public static void note(Path file, String line) {
        makeFolder(parent(file));
        try (var channel = FileChannel.open(file, CREATE, StandardOpenOption.APPEND)) {
            writeAll(channel, line + "\n");
        } catch (IOException e) {
            throw EnvironmentException.of("write", file, e);
        }
    }

    public static void move(Path from, Path to) {
        try {
            Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw EnvironmentException.of("write", to, e);
        }
    }

    /** Keeps a copy of a file, if there is one, under another name beside it. */
    public static void setAside(Path file, String name) {
        try {
            if (Files.exists(file)) {
                Files.copy(file, file.resolveSibling(name), StandardCopyOption.REPLACE_EXISTING);
            }
        } catch (IOException e) {
            throw EnvironmentException.of("copy", file, e);
        }
    }

    public static void makeFolder(Path folder) {
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
        } catch (IOException e) {
            throw EnvironmentException.of("create", folder, e);
        }
    }

    /** What a folder holds, sorted; nothing if there is no such folder. */
    public static List<Path> list(Path folder) {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.sorted().toList();
        } catch (NoSuchFileException e) {
            return List.of();
        } catch (IOException e) {
            throw EnvironmentException.of("read", folder, e);
        }
    }

    /** Removes a file, or a folder with all in it. It follows no links, and what is not there is no error. */
    public static void delete(Path path) {
        if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
            list(path).forEach(Disk::delete);
        }
        try {
            Files.deleteIfExists(path);
        } catch (IOException e) {
            throw EnvironmentException.of("remove", path, e);
        }
    }

    /** The path with every link resolved, also where its last parts do not exist yet. */
    public static Path real(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException e) {
            Path parent = path.toAbsolutePath().getParent();
            return parent == null
                    ? path
                    : real(parent).resolve(path.getFileName()).normalize();
        }
    }

    private static Path parent(Path file) {
        return Objects.requireNonNull(file.toAbsolutePath().getParent());
    }

    private static void writeAll(FileChannel channel, String text) throws IOException {
        var bytes = ByteBuffer.wrap(text.getBytes(UTF_8));
        while (bytes.hasRemaining()) {
            channel.write(bytes);
        }
    }

    /** A new folder in the user's temporary folder, which only they can read. */
    public static Path temporaryFolder(Environment environment, String prefix) {
        Path parent = Path.of(environment.get("TMPDIR").orElseGet(() -> System.getProperty("java.io.tmpdir")));
        try {
            return real(Files.createTempDirectory(parent, prefix));
        } catch (IOException e) {
            throw EnvironmentException.of("create a folder in", parent, e);
        }
    }
}
