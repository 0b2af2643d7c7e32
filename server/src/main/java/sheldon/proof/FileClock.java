package sheldon.proof;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.concurrent.TimeUnit;
import sheldon.io.Disk;

/** Time as the file system keeps it. It uses ctime, which no ordinary tool can set back. */
public final class FileClock {
    private FileClock() {}

    /** The file system's clock runs behind the JVM's, so the time is read off a file that is written in this folder now. */
    public static long now(Path folder) {
        Path probe = folder.resolve(".clock");
        Disk.note(probe, "");
        long time = changed(probe);
        Disk.delete(probe);
        return time;
    }

    /** When a file last changed; 0 if it is not there. */
    public static long changed(Path file) {
        try {
            return ((FileTime) Files.getAttribute(file, "unix:ctime", LinkOption.NOFOLLOW_LINKS))
                    .to(TimeUnit.NANOSECONDS);
        } catch (IOException e) {
            return 0;
        }
    }
}
