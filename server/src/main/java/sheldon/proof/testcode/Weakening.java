package sheldon.proof.testcode;

/**
 * A change to test code after which an old test may check less.
 *
 * @param what a sentence without its full stop
 */
public record Weakening(int line, String what) {}
