package sheldon.io;

/** A file's text cannot be read as its author meant it. */
public final class ParseException extends RefusalException {
    private final int line;
    private final String reason;

    public ParseException(int line, String reason) {
        this("line " + line + ": " + reason, line, reason);
    }

    private ParseException(String message, int line, String reason) {
        super(message);
        this.line = line;
        this.reason = reason;
    }

    /** The same, as {@code file:line: reason}. */
    public ParseException in(Object file) {
        return new ParseException(file + ":" + line + ": " + reason, line, reason);
    }

    public int line() {
        return line;
    }

    public String reason() {
        return reason;
    }
}
