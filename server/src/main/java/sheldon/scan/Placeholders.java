package sheldon.scan;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Tells the values that manuals and templates print from those that an issuer made. */
public final class Placeholders {
    /** Each is too long to turn up by chance in a real key. */
    private static final List<String> MARKS = List.of(
            "example",
            "placeholder",
            "redacted",
            "changeme",
            "change_me",
            "change-me",
            "replace_me",
            "replace-me",
            "xxxxxxxx",
            "00000000000000000000");

    private static final Pattern YOURS = Pattern.compile("[_-](?:your|YOUR|dummy|DUMMY)[_-]|^(?:your|YOUR)");

    /** The samples of JWT's introduction, PyJWT and the OAuth RFCs, and the key of Azure's storage emulator. */
    private static final List<String> PUBLISHED = List.of(
            "eyJzdWIiOiIxMjM0NTY3ODkwIiwibmFtZSI6IkpvaG4gRG9lIi",
            ".eyJzb21lIjoicGF5bG9hZCJ9.",
            "2YotnFZFEjr1zCsicMWpAA",
            "tGzv3JOkF0XG5Qx2TlKWIA",
            "czZCaGRSa3F0Mzp",
            "ad180jjd733klru7",
            "Eby8vdM02xNOcqFlqUwJPLlmEtlCDXJ1OUzFT50u");

    /** What stands before "token" where it is no credential. */
    private static final Pattern OTHER_TOKEN =
            Pattern.compile("(?i)(?:public_?key|page|next|continuation|cursor|idempotency|[cx]srf)[_-]?$");

    /** A variable, or a port with a query after it: {@code host:80?to=a@b}. */
    private static final Pattern NO_PASSWORD = Pattern.compile("\\$[A-Z0-9_]+|\\d{2,5}[?#,;].*");

    private static final Pattern STAND_IN =
            Pattern.compile("(?i)[$%]\\(?[a-z_]+\\)?s?|.*(?:[{}<>\\[\\]…]|\\$\\().*|[*x.#]+"
                    + "|(?:(?:my|the|some|db|test|user|admin|proxy|top|super|api|access)[_-]?)?"
                    + "(?:p(?:a|%40)ss(?:w(?:or)?d|phrase)?|pwd?|secret|token|key|test|admin|root|guest|foo|bar|baz|x-oauth-basic)"
                    + "(?:[_-]?here|1|12|123|1234)?|123456?|1234?");
    private static final Pattern NO_ONES_HOST = Pattern.compile("(?i)[\\w-]*|127\\.0\\.0\\.1|0\\.0\\.0\\.0"
            + "|(?:.*\\.)?(?:example(?:\\.[a-z]+)?|test|invalid|localhost|(?:host|domain|foo|bar|site|server)\\.com)");

    private Placeholders() {}

    static boolean isMarked(String value) {
        String lower = value.toLowerCase(Locale.ROOT);
        return MARKS.stream().anyMatch(lower::contains)
                || PUBLISHED.stream().anyMatch(value::contains)
                || YOURS.matcher(value).find();
    }

    /** A variable, a word for "password", or a plain word for a host that is nobody's. */
    static boolean isStandInPassword(String user, String password, String rest) {
        if (password.length() < 3
                || user.equals("anonymous")
                || NO_PASSWORD.matcher(password).matches()
                || (password.length() < 200 && STAND_IN.matcher(password).matches())) {
            return true;
        }
        String host = rest.split("[^\\w.-]", 2)[0];
        return isNoOnesHost(host) && (password.equals(user) || password.matches("[a-z_-]{1,20}|[A-Z_]{1,30}|\\d{1,6}"));
    }

    /** A token of another kind, a blockchain address, or a sentence or {@code user:password} in base64. */
    static boolean isPublic(String before, String value) {
        if (OTHER_TOKEN.matcher(before).find() || value.matches("0x\\p{XDigit}{40}")) {
            return true;
        }
        try {
            String plain = new String(Base64.getDecoder().decode(value), UTF_8);
            return plain.matches("(?:[a-z]+ ){2,20}[a-z]+|Aladdin:open sesame|\\w+:(?:pass(?:word)?|secret)");
        } catch (IllegalArgumentException notBase64) {
            return false;
        }
    }

    /** A name that is reserved for examples, or that means something only on one machine. */
    public static boolean isNoOnesHost(String host) {
        return NO_ONES_HOST.matcher(host).matches();
    }

    /** Words and names keep to one kind of character for long; a generated value keeps changing. */
    static boolean looksRandom(String value) {
        int changes = 0;
        int steps = 0;
        int digits = 0;
        for (int i = 1; i < value.length(); i++) {
            char before = value.charAt(i - 1);
            char here = value.charAt(i);
            boolean capitalised = Character.isUpperCase(before) && Character.isLowerCase(here);
            if (Character.isLetterOrDigit(before) && Character.isLetterOrDigit(here) && !capitalised) {
                changes += Character.getType(before) == Character.getType(here) ? 0 : 1;
            }
            steps += here == before + 1 || here == before ? 1 : 0;
            digits += Character.isDigit(here) ? 1 : 0;
        }
        return digits > 0
                && changes * 4 >= value.length()
                && steps * 3 < value.length()
                && value.chars().distinct().count() >= 10;
    }
}
