package sheldon.contract;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import sheldon.git.Globs;
import sheldon.io.Words;
import sheldon.io.Yaml;

/** The keys of one YAML mapping, read by type. What is wrong goes to the findings, and reading goes on. */
final class Fields {
    private final Map<String, Yaml> entries;
    private final Findings findings;
    private final Set<String> known = new LinkedHashSet<>();

    Fields(Map<String, Yaml> entries, Findings findings) {
        this.entries = entries;
        this.findings = findings;
    }

    /** A key that is present, even with no value. */
    Optional<Yaml> raw(String key) {
        known.add(key);
        return Optional.ofNullable(entries.get(key));
    }

    <T> Optional<T> get(String key, Function<Yaml, T> read) {
        return raw(key).filter(value -> !value.isNull()).flatMap(value -> findings.attempt(() -> read.apply(value)));
    }

    Optional<Integer> number(String key, int least, int most) {
        return get(key, value -> (int) value.number(least, most));
    }

    <T> List<T> list(String key, Function<Yaml, T> read) {
        return get(key, Yaml::items).orElse(List.of()).stream()
                .flatMap(item -> findings.attempt(() -> read.apply(item)).stream())
                .toList();
    }

    List<String> patterns(String key) {
        return list(key, item -> {
            String pattern = item.text();
            if (item.isNull() || !Globs.isUsable(pattern) || pattern.matches("(?s).*(\\{.*,.*}|, |\\n|\\\\\\w).*")) {
                throw item.bad("would match nothing. Give one .gitignore-style pattern an item, relative to the"
                        + " root, with / and no {a,b}: [\"src/**\", \"package.json\"].");
            }
            return pattern;
        });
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
                                + " indentation; the keys are " + Words.list(known) + ".")
                        .reason());
    }

    /** Whether a key is so like a known one that it is surely a slip. */
    boolean resemblesKnown(String key) {
        return known.stream()
                .anyMatch(name -> key.regionMatches(0, name, 0, 3) || key.endsWith(name.substring(name.length() - 4)));
    }
}
