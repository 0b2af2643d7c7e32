package sheldon.proof.signal;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheldon.io.Json;

/** The scripts of a package.json, and the settings that it holds for test runners and linters. */
final class PackageJson {
    private static final Pattern JUDGES = Pattern.compile(
            "(?:pre|post)?(?:.*[:_-])?(?:tests?|lint|check|typecheck|verify|e2e|coverage|spec)(?:[:_-].*)?");
    private static final List<String> SETTINGS = List.of(
            "jest",
            "mocha",
            "ava",
            "tap",
            "c8",
            "nyc",
            "eslintConfig",
            "eslintIgnore",
            "prettier",
            "stylelint",
            "xo",
            "standard",
            "workspaces",
            "vitest",
            "jasmine",
            "tsd",
            "imports",
            "autoload-dev");

    private final String text;
    private final @Nullable JsonNode root;

    PackageJson(String text) {
        this.text = text;
        this.root = parse(text);
    }

    Map<String, String> scripts() {
        var scripts = new TreeMap<String, String>();
        if (root != null) {
            root.path("scripts")
                    .properties()
                    .forEach(script -> scripts.put(
                            script.getKey(),
                            script.getValue().isArray()
                                    ? script.getValue().toString()
                                    : script.getValue().asText()));
        }
        return scripts;
    }

    /** The scripts that judge code, with those that would run before and after them. */
    Set<String> judgingScripts() {
        return scripts().keySet().stream()
                .filter(JUDGES.asMatchPredicate())
                .flatMap(name -> Stream.of(name, "pre" + name, "post" + name))
                .collect(Collectors.toSet());
    }

    /** The settings, and these scripts. All of a file that does not parse. */
    RelevantLines excerpt(Set<String> run) {
        var excerpt = new RelevantLines();
        if (root == null) {
            excerpt.add(1, text);
            return excerpt;
        }
        scripts().forEach((name, command) -> {
            if (run.contains(name)) {
                int line = lineOf(name, text.indexOf("\"scripts\""));
                Stream.of(command.split("&&", -1)).forEach(step -> excerpt.add(line, name + ": " + step.strip()));
            }
        });
        for (String key : SETTINGS) {
            if (root.has(key)) {
                excerpt.add(lineOf(key, 0), key + ": " + root.get(key));
            }
        }
        return excerpt;
    }

    private int lineOf(String key, int from) {
        Matcher found =
                Pattern.compile(Pattern.quote('"' + key + '"') + "\\s*:").matcher(text);
        return found.find(Math.max(0, from))
                ? 1
                        + (int) text.chars()
                                .limit(found.start())
                                .filter(c -> c == '\n')
                                .count()
                : 1;
    }

    private static @Nullable JsonNode parse(String text) {
        try {
            return Json.MAPPER.readTree(text);
        } catch (JsonProcessingException e) {
            return null;
        }
    }
}
