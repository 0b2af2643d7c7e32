package sheldon.io;

import io.azam.ulidj.MonotonicULID;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** New ids. */
public final class Ids {

    private static final Pattern AT_END = Pattern.compile("[0-9A-Z]{26}$");

    private Ids() {}

    /** A ULID; those of one process sort in the order they were made. */
    public static String next() {
        return MonotonicULID.random();
    }

    /** The first eight characters, as an id is shown in a sentence. */
    public static String brief(String id) {
        return id.substring(0, Math.min(8, id.length()));
    }

    /** The id that a name ends in, as that of a mission's branch does. */
    public static Optional<String> atEndOf(String name) {
        return AT_END.matcher(name).results().findFirst().map(MatchResult::group);
    }
}
