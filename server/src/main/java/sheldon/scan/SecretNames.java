package sheldon.scan;

import java.util.regex.Pattern;

/** Judges the name before a random-looking value. Many keys and tokens open nothing. */
final class SecretNames {
    private static final Pattern OTHER_TOKEN =
            Pattern.compile("(?i)(?:public_?key|page|next|continuation|cursor|idempotency|[cx]srf)[_-]?$");
    private static final Pattern SECRET_KEY = Pattern.compile(
            "(?i)(?:api|access|secret|private|auth|app|account|admin|client|crypt(?:ion)?|deploy|licen[cs]e|master|service|signing|subscription|write)[_-]?$");
    private static final Pattern OTHER_KEY = Pattern.compile(
            "(?:PUB(?:LIC|LISHABLE)?|SITE|ANON|CACHE|STORAGE|IDEMPOTENCY|PRIMARY|PARTITION|SORT|OBJECT|PROJECT|HOST|GPG|PGP)_$");
    private static final Pattern FLAG = Pattern.compile("(?:^|\\s)--[a-z-]*$");

    private SecretNames() {}

    /**
     * @param before the text before the keyword
     * @param keyword the keyword, such as "token", and all from there to the value
     */
    static boolean isSecret(String before, String keyword) {
        boolean capitals = keyword.matches("[A-Z_]{3}.*");
        // A space alone gives a value to a flag, or to a variable in a Dockerfile. In prose it gives none.
        if (keyword.matches("[\\w-]+ [\"']?")
                && !capitals
                && !FLAG.matcher(before).find()) {
            return false;
        }
        if (keyword.regionMatches(true, 0, "key", 0, 3)) {
            return SECRET_KEY.matcher(before).find()
                    || (capitals
                            && before.endsWith("_")
                            && !OTHER_KEY.matcher(before).find());
        }
        return !OTHER_TOKEN.matcher(before).find();
    }
}
