package sheldon.io;

/** The request was understood, and the answer is no. It has changed nothing that it does not name. */
public class RefusalException extends SheldonException {
    public RefusalException(String message) {
        super(message, null);
    }
}
