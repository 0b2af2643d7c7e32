package sheldon.contract;

/** Just enough of bash's quoting to tell a command's operators from the same characters in its strings. */
final class ShellText {
    private ShellText() {}

    /**
     * The command without its comments, and with each quoted or escaped part reduced to an underscore. A quote or a
     * backslash that is never closed stays, at the end.
     */
    static String bare(String command) {
        var bare = new StringBuilder();
        char quote = 0;
        boolean escaped = false;
        boolean comment = false;
        for (int i = 0; i < command.length(); i++) {
            char c = command.charAt(i);
            if (comment && c != '\n') {
                continue;
            }
            comment = false;
            if (escaped) {
                escaped = false;
                bare.append(quote != 0 ? "" : c == '\n' ? " " : "_");
            } else if (c == '\\' && quote != '\'') {
                escaped = true;
            } else if (quote != 0) {
                quote = c == quote ? 0 : quote;
            } else if (c == '\'' || c == '"') {
                quote = c;
                bare.append('_');
            } else if (c == '#' && (i == 0 || Character.isWhitespace(bare.charAt(bare.length() - 1)))) {
                comment = true;
            } else {
                bare.append(c);
            }
        }
        return bare + (quote != 0 ? String.valueOf(quote) : escaped ? "\\" : "");
    }

    /** Whether what {@link #bare} returned stops in the middle of a quoted or escaped part. */
    static boolean isOpen(String bare) {
        return bare.endsWith("'") || bare.endsWith("\"") || bare.endsWith("\\");
    }
}
