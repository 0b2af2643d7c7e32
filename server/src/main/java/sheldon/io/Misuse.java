package sheldon.io;

/** The arguments of a tool or a command are wrong. */
public final class Misuse extends Failure {
    public Misuse(String message) {
        super(message, null);
    }
}
