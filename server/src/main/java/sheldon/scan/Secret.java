package sheldon.scan;

/**
 * A credential that was found. It never holds the value.
 *
 * @param line 0 where the file's name gave it away
 * @param preview the first four characters, or fewer of a short value; empty for a whole file
 * @param fingerprint the whole {@code allow_secrets} entry that lets it pass, {@code sha256:} included
 */
public record Secret(String rule, String file, int line, String preview, String fingerprint) {}
