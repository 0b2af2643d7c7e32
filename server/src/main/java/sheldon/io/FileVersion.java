package sheldon.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Changes when a file does, whoever wrote it: what a cache compares before it trusts itself. */
public record FileVersion(
        long size, long modifiedNanos, @Nullable Object inode) {
    public static final FileVersion MISSING = new FileVersion(-1, 0, null);

    public static FileVersion of(Path file) {
        try {
            var attributes = Files.readAttributes(file, BasicFileAttributes.class);
            return new FileVersion(
                    attributes.size(), attributes.lastModifiedTime().to(TimeUnit.NANOSECONDS), attributes.fileKey());
        } catch (IOException e) {
            return MISSING;
        }
    }
}
