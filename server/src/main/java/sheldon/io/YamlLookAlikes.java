package sheldon.io;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds a character that looks like YAML's space, colon or dash and is none. Word processors and web pages leave them.
 * The parser then reads the line as text, and complains about a later line or about nothing.
 */
final class YamlLookAlikes {
    private static final String SPACE = "[\\p{Zs}\\p{Cf}&&[^ ]]";
    private static final String KEY = "[ -]*+[\\w-]++";
    private static final Pattern OPENS_BLOCK = Pattern.compile("(?:^|[:-]) *[|>][-+\\d]{0,2} *(?:#.*)?$");

    private record Place(Pattern pattern, String message) {
        Place(String pattern, String message) {
            this(Pattern.compile(pattern), message);
        }
    }

    private static final List<Place> PLACES = List.of(
            new Place(" *+(" + SPACE + ")", "the line is indented with %s. Replace it with ordinary spaces."),
            new Place("[ -]*+(" + SPACE + ")", "%s follows the dash. Replace it with an ordinary space."),
            new Place(KEY + " *+(" + SPACE + ")[\\w\\p{Zs}\\p{Cf}-]*+:", "%s is part of the key. Remove it."),
            new Place(KEY + ":(" + SPACE + ")", "%s follows the colon. Replace it with an ordinary space."),
            new Place(KEY + "(\\uff1a)", "%s stands for the colon. Replace it with `: `."),
            new Place(" *+([\\u2010-\\u2015\\u2212\\u2022]) ", "%s stands for a list's dash. Replace it with `-`."));

    private YamlLookAlikes() {}

    /** The first one in the lines from {@code from} up to and including {@code to}, outside block scalars. */
    static Optional<ParseException> first(List<String> lines, int from, int to, int firstLine) {
        int blockIndent = Integer.MAX_VALUE;
        for (int i = 0; i <= to && i < lines.size(); i++) {
            String line = lines.get(i);
            int indent = (int) line.chars().takeWhile(c -> c == ' ' || c == '-').count();
            if (indent > blockIndent || line.isEmpty()) {
                continue;
            }
            blockIndent = OPENS_BLOCK.matcher(line).find() ? indent : Integer.MAX_VALUE;
            for (Place place : PLACES) {
                Matcher found = place.pattern().matcher(line);
                if (i >= from && found.lookingAt()) {
                    String name = name(found.group(1).codePointAt(0));
                    return Optional.of(
                            new ParseException(firstLine + i, place.message().formatted(name)));
                }
            }
        }
        return Optional.empty();
    }

    private static String name(int character) {
        String name = Character.getName(character).toLowerCase(Locale.ROOT);
        return String.format(Locale.ROOT, "%s %s (U+%04X)", name.matches("[aeiou].*") ? "an" : "a", name, character);
    }
}
