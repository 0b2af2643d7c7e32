package sheldon.mcp;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import sheldon.io.EnumNames;

/** An argument of a tool, with its JSON Schema. It is optional until {@link #required()}. */
public record ToolParameter(String name, Map<String, Object> schema, boolean isRequired) {
    public static ToolParameter text(String name, String description) {
        return of(name, description, Map.of("type", "string"));
    }

    public static ToolParameter number(String name, String description) {
        return of(name, description, Map.of("type", "integer"));
    }

    public static ToolParameter flag(String name, String description) {
        return of(name, description, Map.of("type", "boolean"));
    }

    public static ToolParameter texts(String name, String description) {
        return of(name, description, Map.of("type", "array", "items", Map.of("type", "string")));
    }

    public static ToolParameter choice(String name, String description, Class<? extends Enum<?>> type) {
        return of(name, description, Map.of("type", "string", "enum", EnumNames.choices(type)));
    }

    public static ToolParameter object(String name, String description, ToolParameter... fields) {
        return of(name, description, schemaOf(List.of(fields)));
    }

    public static ToolParameter objects(String name, String description, ToolParameter... fields) {
        return of(name, description, Map.of("type", "array", "items", schemaOf(List.of(fields))));
    }

    public static ToolParameter of(String name, String description, Map<String, Object> type) {
        var schema = new TreeMap<>(type);
        schema.put("description", description);
        return new ToolParameter(name, schema, false);
    }

    public ToolParameter required() {
        return new ToolParameter(name, schema, true);
    }

    static Map<String, Object> schemaOf(List<ToolParameter> params) {
        var properties = new LinkedHashMap<String, Object>();
        var required = new ArrayList<String>();
        for (ToolParameter param : params) {
            properties.put(param.name, param.schema);
            if (param.isRequired) {
                required.add(param.name);
            }
        }
        return new TreeMap<>(Map.of("type", "object", "properties", properties, "required", required));
    }
}
