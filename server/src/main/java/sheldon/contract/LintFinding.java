package sheldon.contract;

/** Something that the linter has to say about a line. */
public record LintFinding(int line, String message) {
    @Override
    public String toString() {
        return "line " + line + ": " + message;
    }
}
