package sheldon.io;

import java.util.function.Supplier;
import org.slf4j.LoggerFactory;

/** The lines of {@code SHELDON_LOG=debug}. While that is off, the logging library is not even loaded: it is slow to start. */
public final class DebugLog {
    private static final boolean ON =
            String.valueOf(System.getenv("SHELDON_LOG")).matches("(?i)debug|trace|all");

    private DebugLog() {}

    public static void write(Supplier<String> line) {
        if (ON) {
            LoggerFactory.getLogger(DebugLog.class).debug(line.get());
        }
    }
}
