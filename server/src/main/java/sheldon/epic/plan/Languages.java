package sheldon.epic.plan;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells a plan's programming language from its code fences and the file names that it mentions. */
final class Languages {
    private static final Pattern SIGN =
            Pattern.compile("(?m)^ *```(\\w+)|(?<![Nn]ode|[Nn]ext|[Vv]ue)(?<=\\w)\\.([a-z]{2,5})\\b(?![.(]\\w)");
    private static final Map<String, List<String>> SIGNS = Map.ofEntries(
            Map.entry("Java", List.of("java")),
            Map.entry("Kotlin", List.of("kotlin", "kt")),
            Map.entry("Python", List.of("python", "py")),
            Map.entry("TypeScript", List.of("typescript", "ts", "tsx")),
            Map.entry("JavaScript", List.of("javascript", "js", "jsx", "mjs")),
            Map.entry("Go", List.of("go", "golang")),
            Map.entry("Rust", List.of("rust", "rs")),
            Map.entry("Ruby", List.of("ruby", "rb")),
            Map.entry("PHP", List.of("php")),
            Map.entry("Swift", List.of("swift")),
            Map.entry("C#", List.of("csharp", "cs")),
            Map.entry("C or C++", List.of("c", "cpp", "hpp")));

    private Languages() {}

    static @Nullable String commonest(String plan) {
        var counts = new TreeMap<String, Integer>();
        SIGN.matcher(plan).results().forEach(found -> {
            String sign =
                    Objects.requireNonNullElse(found.group(1), found.group(2)).toLowerCase(Locale.ROOT);
            SIGNS.forEach((language, signs) -> counts.merge(language, signs.contains(sign) ? 1 : 0, Integer::sum));
        });
        return counts.entrySet().stream()
                .filter(count -> count.getValue() > 0)
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(null);
    }
}
