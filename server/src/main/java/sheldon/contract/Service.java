package sheldon.contract;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A program that runs while the checks do, such as a web server.
 *
 * @param ready a command that exits 0 once it is up; null where it is enough that its port is open
 * @param timeout the seconds that it has to come up
 */
public record Service(String name, String run, @Nullable String ready, int timeout) {
    public static final int DEFAULT_TIMEOUT = 60;

    /** Each takes one of a mission's ports. */
    public static final int MOST = 10;

    /** The variable that tells the checks its port. */
    public String variable() {
        return "SHELDON_PORT_" + name.toUpperCase(Locale.ROOT).replace('-', '_');
    }
}
