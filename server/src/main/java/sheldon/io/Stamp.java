package sheldon.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Changes when a file does, whoever wrote it: what a cache compares before it trusts itself. */
public record Stamp(long size, long modifiedNanos, @Nullable Object inode) {
    public static final Stamp MISSING = new Stamp(-1, 0, null);

    public static Stamp of(Path file) {
        try {
            var attributes = Files.readAttributes(file, BasicFileAttributes.class);
            return new Stamp(
                    attributes.size(), attributes.lastModifiedTime().to(TimeUnit.NANOSECONDS), attributes.fileKey());
        } catch (IOException e) {
            return MISSING;
        }
    }
}
