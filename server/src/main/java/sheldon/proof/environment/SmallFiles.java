package sheldon.proof.environment;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Reads files that are only searched for a hint, where no failure may stop a run. */
final class SmallFiles {
    private static final int MOST_BYTES = 1 << 20;

    private SmallFiles() {}

    /** The start of the file; empty if it is no file or cannot be read. */
    static String text(Path file) {
        if (!Files.isRegularFile(file)) {
            return "";
        }
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(MOST_BYTES), ISO_8859_1);
        } catch (IOException e) {
            return "";
        }
    }

    /** What a folder holds; nothing if it cannot be read. */
    static List<Path> list(Path folder) {
        String[] names = folder.toFile().list();
        return names == null
                ? List.of()
                : Stream.of(names).sorted().map(folder::resolve).toList();
    }
}
