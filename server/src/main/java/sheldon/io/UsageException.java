package sheldon.io;

/** The arguments of a tool or a command are wrong. */
public final class UsageException extends SheldonException {
    public UsageException(String message) {
        super(message, null);
    }
}
