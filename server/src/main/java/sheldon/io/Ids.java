package sheldon.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.azam.ulidj.MonotonicULID;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.HexFormat;
import java.util.Locale;

/** New ids, timestamps and content hashes. */
public final class Ids {
    private static final DateTimeFormatter MILLISECONDS = DateTimeFormatter.ofPattern(
                    "uuuu-MM-dd'T'HH:mm:ss.SSSX", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    private Ids() {}

    /** A ULID; those of one process sort in the order they were made. */
    public static String next() {
        return MonotonicULID.random();
    }

    /** The first eight characters, as an id is shown in a sentence. */
    public static String brief(String id) {
        return id.substring(0, Math.min(8, id.length()));
    }

    /** The time, as exact as it is stored. */
    public static Instant now() {
        return Instant.now().truncatedTo(ChronoUnit.MILLIS);
    }

    /** Always as wide, so that stored times sort as text. */
    public static String timestamp(Instant time) {
        return MILLISECONDS.format(time);
    }

    public static String sha256(String text) {
        return HexFormat.of().formatHex(digest("SHA-256").digest(text.getBytes(UTF_8)));
    }

    public static MessageDigest digest(String algorithm) {
        try {
            return MessageDigest.getInstance(algorithm);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JVM has " + algorithm, e);
        }
    }
}
