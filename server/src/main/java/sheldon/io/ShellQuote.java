package sheldon.io;

/** Quotes text for a shell. */
public final class ShellQuote {
    private ShellQuote() {}

    /** The text as one word of a shell command. */
    public static String word(String word) {
        return word.matches("[\\w@%+=:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
