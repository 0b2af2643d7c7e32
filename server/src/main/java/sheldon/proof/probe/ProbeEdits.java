package sheldon.proof.probe;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.jgit.diff.RawText;
import org.eclipse.jgit.diff.RawTextComparator;
import org.eclipse.jgit.merge.ContentMergeStrategy;
import org.eclipse.jgit.merge.MergeAlgorithm;
import org.eclipse.jgit.merge.MergeFormatter;
import sheldon.io.Disk;
import sheldon.io.EnvironmentException;
import sheldon.io.Json;
import sheldon.proof.source.Language;

/**
 * The only code that changes files for a probe. A change is on the disk as a record before it is made, so {@link #undo}
 * works as well in the next process as in this one. It only replaces files, and never adds or removes one.
 */
public final class ProbeEdits {
    private final Path root;
    private final Path record;
    private final Map<String, Set<Integer>> sizes = new HashMap<>();

    /** Both versions of a file, in Base64. */
    record Edit(String path, String original, String broken) {}

    record Edits(List<Edit> files) {}

    /** The record is a file outside the work tree. */
    public ProbeEdits(Path root, Path record) {
        this.root = root;
        this.record = record;
    }

    /** Gives each file its text. False, with nothing changed, if someone has saved one of them since it was read. */
    boolean make(Map<WorkFile, String> texts) {
        if (!texts.keySet().stream().allMatch(file -> holds(file.path(), file.bytes(file.text())))) {
            return false;
        }
        Base64.Encoder encoder = Base64.getEncoder();
        var edits = new ArrayList<Edit>();
        texts.forEach((file, text) -> edits.add(new Edit(
                file.path(),
                encoder.encodeToString(file.bytes(file.text())),
                encoder.encodeToString(withNewSize(file, text)))));
        Disk.write(record, Json.compact(new Edits(edits)));
        for (Edit edit : edits) {
            if (!replace(edit.path(), decode(edit.original()), decode(edit.broken()), false)) {
                undo();
                return false;
            }
        }
        return true;
    }

    /** Takes the recorded change out of the files, and keeps whatever else was saved in them. True if nothing was. */
    public boolean undo() {
        boolean untouched = true;
        for (Edit edit : Json.read(record, Edits.class).map(Edits::files).orElse(List.of())) {
            byte[] original = decode(edit.original());
            Disk.delete(draft(edit.path()));
            boolean done = false;
            while (!done) {
                Optional<byte[]> now = read(edit.path());
                byte[] wanted = now.map(saved -> withoutProbe(saved, decode(edit.broken()), original))
                        .orElse(original);
                untouched &= now.isPresent() && Arrays.equals(wanted, original);
                done = now.isEmpty() || replace(edit.path(), now.get(), wanted, true);
            }
        }
        Disk.delete(record);
        return untouched;
    }

    /** Python, and not only Python, trusts a cache while a file has the same size and the same time in whole seconds. */
    private byte[] withNewSize(WorkFile file, String text) {
        Set<Integer> used =
                sizes.computeIfAbsent(file.path(), path -> new HashSet<>(Set.of(file.bytes(file.text()).length)));
        String padded = text;
        while (!used.add(file.bytes(padded).length)) {
            padded += "\n";
        }
        return file.bytes(padded);
    }

    /** A three-way merge, in which the user's lines win. Their editor may have held either version. */
    private static byte[] withoutProbe(byte[] saved, byte[] broken, byte[] original) {
        if (Arrays.equals(saved, broken) || Arrays.equals(saved, original)) {
            return original;
        }
        var merger = new MergeAlgorithm();
        merger.setContentMergeStrategy(ContentMergeStrategy.OURS);
        var merged = new ByteArrayOutputStream();
        try {
            new MergeFormatter()
                    .formatMerge(
                            merged,
                            merger.merge(
                                    RawTextComparator.DEFAULT,
                                    new RawText(broken),
                                    new RawText(saved),
                                    new RawText(original)),
                            List.of("", "", ""),
                            ISO_8859_1);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Language.withoutFailures(merged.toString(ISO_8859_1)).getBytes(ISO_8859_1);
    }

    /** Writes beside the file and renames, unless the file no longer holds what is expected. */
    private boolean replace(String path, byte[] expected, byte[] content, boolean sync) {
        Path file = root.resolve(path);
        Path draft = draft(path);
        try {
            try (var channel = FileChannel.open(
                    draft, StandardOpenOption.CREATE, StandardOpenOption.TRUNCATE_EXISTING, StandardOpenOption.WRITE)) {
                for (var bytes = ByteBuffer.wrap(content); bytes.hasRemaining(); ) {
                    channel.write(bytes);
                }
                if (sync) {
                    channel.force(false);
                }
            }
            Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(file));
            // Never the old time: build tools would keep what they built from the other version. The disk's own clock
            // can lag.
            Files.setLastModifiedTime(draft, FileTime.from(Instant.now()));
            boolean unchanged = holds(path, expected);
            if (unchanged) {
                Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
                forgetBytecode(file);
            }
            return unchanged;
        } catch (IOException e) {
            throw EnvironmentException.of("write", file, e);
        } finally {
            Disk.delete(draft);
        }
    }

    /** Removes what Python compiled from another version of a file. */
    public static void forgetBytecode(Path file) {
        String name = file.getFileName().toString();
        Path cache = file.resolveSibling("__pycache__");
        if (name.endsWith(".py") && Files.isWritable(cache)) {
            String stem = name.substring(0, name.length() - "py".length());
            Disk.list(cache).stream()
                    .filter(entry -> entry.getFileName().toString().startsWith(stem))
                    .forEach(Disk::delete);
        }
    }

    private Path draft(String path) {
        return root.resolve(path).resolveSibling(".sheldon-probe.tmp");
    }

    private boolean holds(String path, byte[] content) {
        return read(path).filter(now -> Arrays.equals(now, content)).isPresent();
    }

    private Optional<byte[]> read(String path) {
        Path file = root.resolve(path);
        try {
            return Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
                    ? Optional.of(Files.readAllBytes(file))
                    : Optional.empty();
        } catch (IOException e) {
            throw EnvironmentException.of("read", file, e);
        }
    }

    private static byte[] decode(String base64) {
        return Base64.getDecoder().decode(base64);
    }
}
