package sheldon.mcp;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import sheldon.io.DisplayText;
import sheldon.io.EnumNames;
import sheldon.io.Progress;
import sheldon.io.UsageException;

/** The arguments of one call, or of an object inside them. A wrong one is a {@link UsageException} that names it. */
public record ToolArguments(JsonNode arguments, Progress progress) {
    /** Refuses an argument that the tool would otherwise ignore without a word. */
    void requireKnown(Tool tool) {
        List<String> known = tool.params().stream().map(ToolParameter::name).toList();
        arguments.fieldNames().forEachRemaining(name -> {
            if (!known.contains(name)) {
                throw new UsageException(tool.name() + " has no argument `" + DisplayText.line(name, 40)
                        + "`. It takes: " + (known.isEmpty() ? "none" : DisplayText.list(known)) + ".");
            }
        });
    }

    public Optional<JsonNode> value(String name) {
        return Optional.ofNullable(arguments.get(name)).filter(value -> !value.isNull());
    }

    public String text(String name) {
        return optionalText(name).orElseThrow(() -> missing(name));
    }

    /** Blank text counts as absent. */
    public Optional<String> optionalText(String name) {
        return value(name).map(value -> asText(name, value)).filter(text -> !text.isBlank());
    }

    public Optional<Integer> number(String name, int least) {
        return optionalText(name).map(text -> {
            if (!text.matches("\\d{1,9}") || Integer.parseInt(text) < least) {
                throw wrong(name, "a whole number, " + least + " or more");
            }
            return Integer.parseInt(text);
        });
    }

    public boolean flag(String name) {
        return switch (optionalText(name).orElse("false").toLowerCase(Locale.ROOT)) {
            case "true" -> true;
            case "false" -> false;
            default -> throw wrong(name, "true or false");
        };
    }

    public <E extends Enum<E>> Optional<E> choice(String name, Class<E> type) {
        return optionalText(name)
                .map(text -> EnumNames.parse(type, text)
                        .orElseThrow(() -> wrong(name, "one of " + DisplayText.list(EnumNames.choices(type)))));
    }

    public <E extends Enum<E>> E requiredChoice(String name, Class<E> type) {
        return choice(name, type).orElseThrow(() -> missing(name));
    }

    /** One text stands for a list of one. */
    public List<String> texts(String name) {
        return items(name)
                .map(item -> asText(name, item))
                .filter(text -> !text.isBlank())
                .toList();
    }

    public Optional<ToolArguments> object(String name) {
        return value(name).map(value -> nested(name, value));
    }

    public List<ToolArguments> objects(String name) {
        return items(name).map(item -> nested(name, item)).toList();
    }

    private Stream<JsonNode> items(String name) {
        return value(name).stream().flatMap(value -> value.isArray() ? value.valueStream() : Stream.of(value));
    }

    private ToolArguments nested(String name, JsonNode value) {
        if (!value.isObject()) {
            throw wrong(name, "given as JSON objects");
        }
        return new ToolArguments(value, progress);
    }

    private static String asText(String name, JsonNode value) {
        if (value.isContainerNode() || value.isNull()) {
            throw wrong(name, "a single value");
        }
        if (value.asText().indexOf(0) >= 0) {
            throw wrong(name, "text with no NUL character");
        }
        return value.asText();
    }

    private static UsageException missing(String name) {
        return new UsageException("The argument `" + name + "` is missing or empty. Call again with it.");
    }

    private static UsageException wrong(String name, String wanted) {
        return new UsageException("The argument `" + name + "` must be " + wanted + ". Call again with that.");
    }
}
