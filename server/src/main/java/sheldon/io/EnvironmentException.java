package sheldon.io;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;

/** The environment failed: the disk, git, a missing program. */
public final class EnvironmentException extends SheldonException {
    public EnvironmentException(String message) {
        super(message, null);
    }

    public EnvironmentException(String message, Throwable cause) {
        super(message, cause);
    }

    /** For example {@code Fault.of("write", file, e)}. */
    public static EnvironmentException of(String verb, Path path, IOException cause) {
        return new EnvironmentException(
                "Cannot " + verb + " " + path + ": " + reason(cause)
                        + ". Check the path, its permissions and the free disk space, then try again.",
                cause);
    }

    private static String reason(IOException cause) {
        if (cause instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (cause instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (cause instanceof FileSystemException e) {
            return Objects.requireNonNullElse(e.getReason(), e.getClass().getSimpleName());
        }
        return String.valueOf(cause.getMessage());
    }
}
