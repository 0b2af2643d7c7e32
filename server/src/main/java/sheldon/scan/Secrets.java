package sheldon.scan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import sheldon.git.Globs;
import sheldon.io.Hashes;

/** Finds credentials in lines and file names, and masks them in output. Safe to share between threads. */
public final class Secrets {
    private static final String HASH = "sha256:";
    private static final int SHORTEST_HASH = 12;
    private static final int SHOWN_HASH = 16;
    private static final int PREVIEW = 4;
    private static final Keywords<SecretRule> KEYWORDS =
            new Keywords<>(List.of(SecretRule.values()), SecretRule::keywords);

    private record Match(SecretRule rule, LazyPattern.Span span) {}

    private final Globs allowedPaths;
    private final List<String> allowedHashes;

    /** @param allow the config's {@code allow_secrets}: gitignore-style patterns, and fingerprints of values */
    public Secrets(List<String> allow) {
        allowedPaths = new Globs(allow.stream().filter(entry -> !isHash(entry)).toList());
        allowedHashes = allow.stream()
                .filter(entry -> isHash(entry) && problemWithAllowEntry(entry).isEmpty())
                .map(entry -> entry.strip().toLowerCase(Locale.ROOT))
                .toList();
    }

    public List<Secret> inLine(String file, int line, String text) {
        List<Match> matches = matches(text, false);
        if (!matches.isEmpty() && SamplePasswords.isAmongSamples(file)) {
            matches = matches(text, true);
        }
        if (matches.isEmpty()) {
            return List.of();
        }
        return matches.stream()
                .flatMap(match -> {
                    String value = match.span().of(text);
                    // Every key has the same header: without the file, allowing one would allow them all.
                    String identity = match.rule() == SecretRule.PRIVATE_KEY ? file + "\n" + value.strip() : value;
                    return unlessAllowed(match.rule().id(), file, line, preview(value), identity).stream();
                })
                .distinct()
                .toList();
    }

    /** A {@code .env} file, a key store and their like, whatever they hold. */
    public Optional<Secret> inName(String file) {
        return SecretFile.of(file).flatMap(kind -> unlessAllowed(kind.id(), file, 0, "", file));
    }

    /** The finding for a value that any rule matched, unless the allow-list covers the value or its file. */
    public Optional<Secret> unlessAllowed(String rule, String file, int line, String preview, String value) {
        String hash = HASH + Hashes.sha256(value);
        return allowedPaths.covers(file) || allowedHashes.stream().anyMatch(hash::startsWith)
                ? Optional.empty()
                : Optional.of(new Secret(rule, file, line, preview, hash.substring(0, HASH.length() + SHOWN_HASH)));
    }

    /** Four characters, but never more than half of the value. */
    public static String preview(String value) {
        int shown = Math.min(PREVIEW, value.codePointCount(0, value.length()) / 2);
        return value.substring(0, value.offsetByCodePoints(0, shown));
    }

    /** The text with {@code [masked <rule>]} for each credential and each private key's body, whole or cut. */
    public static String mask(String text) {
        List<Match> hidden = Stream.concat(
                        matches(text, false).stream().filter(match -> match.rule() != SecretRule.PRIVATE_KEY),
                        KeyBodies.in(text).stream().map(span -> new Match(SecretRule.PRIVATE_KEY_BODY, span)))
                .sorted(Comparator.comparingInt(match -> match.span().start()))
                .toList();
        if (hidden.isEmpty()) {
            return text;
        }
        var masked = new StringBuilder();
        int done = 0;
        for (Match match : hidden) {
            if (match.span().start() >= done) {
                masked.append(text, done, match.span().start())
                        .append("[masked ")
                        .append(match.rule().id())
                        .append(']');
            }
            done = Math.max(done, match.span().end());
        }
        return masked.append(text, done, text.length()).toString();
    }

    /** Why an entry of {@code allow_secrets} cannot work, with the remedy. It never repeats the entry. */
    public static Optional<String> problemWithAllowEntry(String entry) {
        if (isHash(entry)) {
            return entry.strip().substring(HASH.length()).matches("\\p{XDigit}{" + SHORTEST_HASH + ",64}")
                    ? Optional.empty()
                    : Optional.of("a fingerprint is sha256: and then " + SHORTEST_HASH
                            + " to 64 hex digits, with no space. Copy it from the finding.");
        }
        if (!matches(entry, false).isEmpty()) {
            return Optional.of("this entry is itself a secret. Put the finding's sha256: fingerprint in its place.");
        }
        return Globs.isUsable(entry)
                ? Optional.empty()
                : Optional.of("this entry can match no file. Give a pattern from the project's root, such as"
                        + " tests/keys/**, or a finding's sha256: fingerprint.");
    }

    private static boolean isHash(String entry) {
        return entry.strip().regionMatches(true, 0, HASH, 0, HASH.length());
    }

    /** In the order of the text. Where an issuer's rule and a guess see one value, the issuer's names it. */
    private static List<Match> matches(String text, boolean amongSamples) {
        var found = new ArrayList<Match>();
        KEYWORDS.find(text, (rule, start) -> {
            LazyPattern.Span span = rule.at(text, start).orElse(null);
            if (span == null) {
                return start;
            }
            if (rule.isReal(text, start, span, amongSamples)) {
                int last = found.size() - 1;
                if (last >= 0
                        && found.get(last).rule().isGuess()
                        && found.get(last).span().end() > span.start()) {
                    LazyPattern.Span guessed = found.remove(last).span();
                    span = new LazyPattern.Span(
                            Math.min(span.start(), guessed.start()), Math.max(span.end(), guessed.end()));
                }
                found.add(new Match(rule, span));
            }
            // A name or a URL can hold an issuer's token, so the search goes on inside it.
            return rule.isGuess() || rule == SecretRule.URL_PASSWORD ? span.start() : span.end();
        });
        return found;
    }
}
