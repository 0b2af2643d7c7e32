package sheldon.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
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

    /** Written out, since a record's own is slow with the JVM's quick compiler, and a list calls it for every mission. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof FileVersion version
                && size == version.size
                && modifiedNanos == version.modifiedNanos
                && Objects.equals(inode, version.inode);
    }

    @Override
    public int hashCode() {
        return Objects.hash(size, modifiedNanos, inode);
    }
}
