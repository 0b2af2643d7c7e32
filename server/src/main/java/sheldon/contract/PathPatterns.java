package sheldon.contract;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import sheldon.git.Globs;
import sheldon.io.ParseException;
import sheldon.io.Yaml;

/** Reads {@code scope} and {@code protect}: patterns as in .gitignore, and the two ways in which people depart from them. */
final class PathPatterns {
    private static final Pattern NOT_A_PATTERN = Pattern.compile("\\{[^{}]*,|, |\\n|\\\\\\w| #");
    private static final Pattern CHOICE = Pattern.compile("(?<!\\\\)\\{([^{},]*+,[^{}]*+)}");

    /** A name such as {@code [id]} or {@code [...slug].tsx}, as web frameworks call their routes. */
    private static final Pattern ROUTE = Pattern.compile("(?<=^|[/!])\\[{1,2}[.\\w=-]{2,}+]{1,2}(?=[/.]|$)");

    private static final int MAX_LENGTH = 1000;
    private static final int MAX_CHOICES = 32;
    private static final int MAX_PATTERNS = 5000;

    private PathPatterns() {}

    static List<String> read(YamlFields fields, String key) {
        boolean single = fields.raw(key).filter(value -> !value.isList()).isPresent();
        var all = new ArrayList<String>();
        fields.each(key, item -> {
            // Braces and aliases multiply, so the limit is on what they come to.
            if (all.size() <= MAX_PATTERNS) {
                all.addAll(item(item, single));
                if (all.size() > MAX_PATTERNS) {
                    throw item.bad(
                            "takes it over the limit of " + MAX_PATTERNS + " patterns. Name folders, not files.");
                }
            }
        });
        return List.copyOf(all);
    }

    private static List<String> item(Yaml item, boolean single) {
        String written = item.text().strip();
        if (item.isNull() || written.length() > MAX_LENGTH) {
            throw useless(item);
        }
        var patterns = new ArrayList<String>();
        spellOut(written, item, patterns);
        for (String pattern : patterns) {
            // Several patterns that are not written as a list reach here as one text.
            boolean runTogether = single
                    ? pattern.matches("(?s)-.*|.*[\\s,].*")
                    : item.source().contains("\n");
            if (runTogether || NOT_A_PATTERN.matcher(pattern).find() || !Globs.isUsable(pattern)) {
                throw useless(item);
            }
        }
        return patterns.stream()
                .flatMap(pattern -> Stream.of(pattern, withRoutesAsNames(pattern)))
                .distinct()
                .toList();
    }

    /** {@code *.{ts,tsx}} is two patterns. */
    private static void spellOut(String pattern, Yaml item, List<String> patterns) {
        Matcher choice = CHOICE.matcher(pattern);
        if (choice.find()) {
            for (String option : choice.group(1).split(",", -1)) {
                spellOut(
                        pattern.substring(0, choice.start()) + option.strip() + pattern.substring(choice.end()),
                        item,
                        patterns);
            }
        } else if (patterns.size() < MAX_CHOICES) {
            patterns.add(pattern);
        } else {
            throw item.bad("is over the limit of " + MAX_CHOICES + " patterns with its {a,b} written out. Split it.");
        }
    }

    /** To git, {@code app/[id]} is {@code app/i} or {@code app/d}, and would leave the folder of that name unprotected. */
    private static String withRoutesAsNames(String pattern) {
        return ROUTE.matcher(pattern)
                .replaceAll(name -> Matcher.quoteReplacement(
                        name.group().replace("[", "\\[").replace("]", "\\]")));
    }

    private static ParseException useless(Yaml item) {
        return item.bad("would match nothing. Give a list of .gitignore-style patterns, relative to the root and"
                + " with /: [\"src/**\", \"package.json\"].");
    }
}
