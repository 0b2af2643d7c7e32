package sheldon.contract;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import sheldon.io.DisplayText;
import sheldon.io.ParseException;
import sheldon.io.Yaml;

/** The keys of one YAML mapping, read by type. What is wrong goes to the findings, and reading goes on. */
final class YamlFields {
    private static final Pattern UNSEEN = Pattern.compile("[\\x{85}\\x{2028}\\x{2029}\\x{FEFF}]");
    private static final int MAX_ITEMS = 5000;
    private static final int MAX_LINE = 40_000;

    private final Map<String, Yaml> entries;
    private final LintFindings findings;
    private final Set<String> known = new LinkedHashSet<>();

    YamlFields(Map<String, Yaml> entries, LintFindings findings) {
        this.entries = new LinkedHashMap<>(entries);
        this.findings = findings;
    }

    /** The keys at the top of a YAML text whose first line has this number in its file. */
    static YamlFields parse(String yaml, int firstLine, LintFindings findings) {
        List<String> lines = yaml.lines().toList();
        for (int i = 0; i < lines.size(); i++) {
            requireReadable(lines.get(i), firstLine + i);
        }
        Yaml root = Yaml.parse(yaml, firstLine);
        return new YamlFields(root.isNull() && !root.isDecorated() ? Map.of() : root.entries(), findings);
    }

    private static void requireReadable(String line, int number) {
        if (line.length() > MAX_LINE) {
            throw new ParseException(number, "the line is over the limit of " + MAX_LINE + " characters. Break it up.");
        }
        // YAML would count these as line ends or skip them, and so see other lines than a person does.
        Matcher unseen = UNSEEN.matcher(line);
        if (unseen.find()) {
            throw new ParseException(
                    number,
                    String.format(
                            Locale.ROOT,
                            "the line holds the invisible character U+%04X. Remove it.",
                            unseen.group().codePointAt(0)));
        }
    }

    /** The keys of a mapping inside this one. */
    YamlFields nested(Yaml value) {
        return new YamlFields(value.entries(), findings);
    }

    /** A key that is present, even with no value. */
    Optional<Yaml> raw(String key) {
        known.add(key);
        return Optional.ofNullable(entries.get(key));
    }

    <T> Optional<T> get(String key, Function<Yaml, T> read) {
        return raw(key).filter(value -> !value.isNull() || value.isDecorated())
                .flatMap(value -> findings.attempt(() -> {
                    if (value.source().startsWith("!")) {
                        throw value.bad(
                                "starts with `!`, which YAML takes for a tag and drops. Put it in 'single quotes'.");
                    }
                    return read.apply(value);
                }));
    }

    /** Removes a value that passes the test, so that the key reads as absent. */
    Optional<Yaml> takeOut(String key, Predicate<Yaml> test) {
        Optional<Yaml> taken = Optional.ofNullable(entries.get(key))
                .filter(value -> !value.isNull()
                        && findings.attempt(() -> test.test(value)).orElse(true));
        taken.ifPresent(value -> entries.remove(key));
        return taken;
    }

    Optional<Integer> number(String key, int least, int most) {
        return get(key, value -> (int) value.number(least, most));
    }

    <T> List<T> list(String key, Function<Yaml, T> read) {
        return get(key, YamlFields::items).orElse(List.of()).stream()
                .flatMap(item -> findings.attempt(() -> read.apply(item)).stream())
                .toList();
    }

    void each(String key, Consumer<Yaml> read) {
        list(key, item -> {
            read.accept(item);
            return item;
        });
    }

    private static List<Yaml> items(Yaml list) {
        List<Yaml> items = list.items();
        if (items.size() > MAX_ITEMS) {
            throw list.bad("is over the limit of " + MAX_ITEMS + " items. Shorten it, or split the mission.");
        }
        return items;
    }

    /** The keys that nothing has asked for. */
    Map<String, Yaml> unknown() {
        var unknown = new LinkedHashMap<>(entries);
        unknown.keySet().removeAll(known);
        return unknown;
    }

    void refuseUnknown() {
        unknown().values().forEach(this::refuse);
    }

    void refuse(Yaml unknown) {
        findings.error(
                unknown.line(),
                unknown.bad("is not a key that Sheldon knows here, so it would be ignored. Check its spelling and"
                                + " indentation; the keys are " + DisplayText.list(known) + ".")
                        .reason());
    }

    /** The known keys that this one is so like that it is surely a slip. */
    Stream<String> resembledKeys(String key) {
        return known.stream().filter(name -> Typos.isSlipFor(key, name));
    }
}
