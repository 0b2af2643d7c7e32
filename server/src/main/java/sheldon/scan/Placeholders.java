package sheldon.scan;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import sheldon.io.Times;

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

    private static final Pattern EXPIRY = Pattern.compile("\"exp\": ?(\\d{1,15})");
    private static final Pattern IDENTITY = Pattern.compile("(?i)\"(?:sub|jti|role|scope|e?mail|user\\w*|\\w*id)s?\":");
    private static final Pattern NO_ONES_HOST = Pattern.compile("(?i)[\\w-]*|127\\.0\\.0\\.1|0\\.0\\.0\\.0"
            + "|(?:.*\\.)?(?:example(?:\\.[a-z]+)?|test|invalid|localhost|(?:host|domain|foo|bar|site|server)\\.com)");

    private Placeholders() {}

    static boolean isMarked(String value) {
        String lower = value.toLowerCase(Locale.ROOT);
        return MARKS.stream().anyMatch(lower::contains)
                || PUBLISHED.stream().anyMatch(value::contains)
                || value.endsWith("...")
                || YOURS.matcher(value).find();
    }

    /** A blockchain address, or a sentence or {@code user:password} in base64. */
    static boolean isPublic(String value) {
        if (value.matches("0x\\p{XDigit}{40}")) {
            return true;
        }
        try {
            String plain = new String(Base64.getDecoder().decode(value), UTF_8);
            return plain.matches("(?:[a-z]+ ){2,20}[a-z]+|Aladdin:open sesame|\\w+:(?:pass(?:word)?|secret)");
        } catch (IllegalArgumentException notBase64) {
            return false;
        }
    }

    /** A JWT that has expired, or that has no expiry and names nobody. */
    static boolean opensNothing(String token) {
        String[] parts = token.split("\\.", -1);
        if (parts.length != 3
                || !parts[1].startsWith("eyJ")
                || parts[1].length() % 4 == 1
                || !parts[1].matches("[\\w-]+")) {
            return false;
        }
        String claims = new String(Base64.getUrlDecoder().decode(parts[1]), UTF_8);
        Matcher expiry = EXPIRY.matcher(claims);
        return expiry.find()
                ? Long.parseLong(expiry.group(1)) < Times.now().getEpochSecond()
                : claims.endsWith("}") && !IDENTITY.matcher(claims).find();
    }

    /** A name that is reserved for examples, or that means something only on one machine. */
    public static boolean isNoOnesHost(String host) {
        return NO_ONES_HOST.matcher(host).matches();
    }

    /** Words and names keep to one kind of character for long; a generated value keeps changing. */
    static boolean looksRandom(String value) {
        // In code, dots join short names. In a token, they join at least one long random part.
        return keepsChanging(value)
                || Stream.of(value.split("\\.", -1))
                        .anyMatch(part -> part.length() >= 24 && !part.contains("/") && keepsChanging(part));
    }

    private static boolean keepsChanging(String value) {
        int changes = 0;
        int steps = 0;
        int digits = 0;
        int vowels = 0;
        for (int i = 1; i < value.length(); i++) {
            char before = value.charAt(i - 1);
            char here = value.charAt(i);
            boolean capitalised = Character.isUpperCase(before) && Character.isLowerCase(here);
            if (Character.isLetterOrDigit(before) && Character.isLetterOrDigit(here) && !capitalised) {
                changes += Character.getType(before) == Character.getType(here) ? 0 : 1;
            }
            steps += here == before + 1 || here == before ? 1 : 0;
            digits += Character.isDigit(here) ? 1 : 0;
            vowels += "aeiouAEIOU".indexOf(here) >= 0 ? 1 : 0;
        }
        // By chance a generated value may change less often, or lack a digit. It then still has fewer vowels than words
        // do.
        boolean unspeakable = value.matches("[A-Za-z0-9]{24,}")
                && vowels * 4 < value.length() - digits
                && changes * 8 >= value.length();
        return (unspeakable || (digits > 0 && changes * 4 >= value.length()))
                && Stream.of(value.split("\\.", -1)).anyMatch(part -> part.length() >= Math.min(12, value.length()))
                && steps * 3 < value.length()
                && value.chars().distinct().count() >= 10;
    }
}
