package sheldon.proof.signal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The targets of a makefile, well enough to see which commands one of them leads to. */
final class Makefile {
    private static final Pattern VARIABLE = Pattern.compile("(?:export |override )?([\\w.-]+) *([:?+]*)= *(.*)");
    private static final Pattern TARGET = Pattern.compile("([^:=#]+)::?([^;#]*)(?:;(.*))?(?:#.*)?");
    private static final Pattern INCLUDE = Pattern.compile("[-s]?include +(.*)");
    private static final Pattern REFERENCE = Pattern.compile("\\$[({]([\\w.-]+)[)}]");
    private static final int MAX_NESTING = 4;
    private static final int MAX_EXPANDED = 1 << 16;

    private final Map<String, String> variables = new HashMap<>(Map.of("MAKE", "make", "SHELL", "sh", "CURDIR", "."));
    private final Map<String, List<String>> needs = new LinkedHashMap<>();
    private final Map<String, List<String>> recipes = new HashMap<>();

    /** Takes in one file, and answers with those that it includes. */
    List<String> read(String text) {
        var includes = new ArrayList<String>();
        List<String> targets = List.of();
        for (String line : text.replace("\\\n", " ").split("\n", -1)) {
            Matcher variable = VARIABLE.matcher(line);
            Matcher include = INCLUDE.matcher(line);
            Matcher target = TARGET.matcher(line);
            if (line.startsWith("\t")) {
                addRecipe(targets, line);
            } else if (variable.matches()) {
                boolean appends = variable.group(2).equals("+");
                variables.merge(variable.group(1), variable.group(3), (old, now) -> appends ? old + " " + now : now);
            } else if (include.matches()) {
                includes.addAll(words(include.group(1)));
            } else if (target.matches()) {
                targets = words(target.group(1));
                List<String> needed = words(target.group(2));
                targets.forEach(name ->
                        needs.computeIfAbsent(name, unused -> new ArrayList<>()).addAll(needed));
                addRecipe(targets, Objects.requireNonNullElse(target.group(3), ""));
            }
        }
        return includes;
    }

    /** The commands of these targets and of all that they need; of the first target if none is given. */
    List<String> commands(List<String> goals) {
        var waiting = new ArrayDeque<>(goals);
        if (goals.isEmpty()) {
            Optional.ofNullable(variables.get(".DEFAULT_GOAL"))
                    .or(() -> needs.keySet().stream()
                            .filter(name -> !name.startsWith("."))
                            .findFirst())
                    .ifPresent(waiting::add);
        }
        var seen = new HashSet<String>();
        var commands = new ArrayList<String>();
        while (!waiting.isEmpty()) {
            String target = waiting.remove();
            if (seen.add(target)) {
                List<String> needed = needs.getOrDefault(target, List.of());
                waiting.addAll(needed);
                recipes.getOrDefault(target, List.of())
                        .forEach(line -> commands.add(expand(line)
                                .replace("$<", needed.isEmpty() ? "" : needed.get(0))
                                .replace("$$", "$")
                                .replaceFirst("^[\\s@+-]+", "")));
            }
        }
        return commands;
    }

    private void addRecipe(List<String> targets, String line) {
        targets.forEach(name ->
                recipes.computeIfAbsent(name, unused -> new ArrayList<>()).add(line));
    }

    private List<String> words(String text) {
        return text.isBlank() ? List.of() : List.of(expand(text).strip().split("\\s+", -1));
    }

    private String expand(String text) {
        String expanded = text;
        for (int i = 0; i < MAX_NESTING && expanded.length() < MAX_EXPANDED; i++) {
            var room = new AtomicInteger(MAX_EXPANDED);
            expanded = REFERENCE.matcher(expanded).replaceAll(reference -> {
                String value = variables.getOrDefault(reference.group(1), "");
                return room.getAndAdd(-Math.min(value.length(), room.get())) > 0 ? Matcher.quoteReplacement(value) : "";
            });
        }
        return expanded;
    }
}
