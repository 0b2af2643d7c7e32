package sheldon.io;

import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Something that a person or a model must be told: the message holds the cause and the remedy. */
public abstract class SheldonException extends RuntimeException {
    SheldonException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }

    /** The sentence to show for anything thrown, expected or not. */
    public static String describe(Throwable thrown) {
        if (thrown instanceof SheldonException) {
            return String.valueOf(thrown.getMessage());
        }
        LoggerFactory.getLogger(SheldonException.class).error("Unexpected fault", thrown);
        return "Sheldon hit a fault of its own (" + thrown + "). Run `sheldon doctor`, and report it if it stays.";
    }
}
