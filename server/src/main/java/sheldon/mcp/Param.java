package sheldon.mcp;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import sheldon.io.Words;

/** An argument of a tool, with its JSON Schema. It is optional until {@link #required()}. */
public record Param(String name, Map<String, Object> schema, boolean isRequired) {
    public static Param text(String name, String description) {
        return of(name, description, Map.of("type", "string"));
    }

    public static Param number(String name, String description) {
        return of(name, description, Map.of("type", "integer"));
    }

    public static Param flag(String name, String description) {
        return of(name, description, Map.of("type", "boolean"));
    }

    public static Param texts(String name, String description) {
        return of(name, description, Map.of("type", "array", "items", Map.of("type", "string")));
    }

    public static Param choice(String name, String description, Class<? extends Enum<?>> type) {
        return of(name, description, Map.of("type", "string", "enum", Words.choices(type)));
    }

    public static Param object(String name, String description, Param... fields) {
        return of(name, description, schemaOf(List.of(fields)));
    }

    public static Param objects(String name, String description, Param... fields) {
        return of(name, description, Map.of("type", "array", "items", schemaOf(List.of(fields))));
    }

    public static Param of(String name, String description, Map<String, Object> type) {
        var schema = new TreeMap<>(type);
        schema.put("description", description);
        return new Param(name, schema, false);
    }

    public Param required() {
        return new Param(name, schema, true);
    }

    static Map<String, Object> schemaOf(List<Param> params) {
        var properties = new LinkedHashMap<String, Object>();
        var required = new ArrayList<String>();
        for (Param param : params) {
            properties.put(param.name, param.schema);
            if (param.isRequired) {
                required.add(param.name);
            }
        }
        return new TreeMap<>(Map.of("type", "object", "properties", properties, "required", required));
    }
}
