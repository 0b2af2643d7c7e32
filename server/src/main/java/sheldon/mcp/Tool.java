package sheldon.mcp;

import java.util.List;
import java.util.function.Function;

/**
 * One MCP tool. Its handler returns a record or a JSON tree, which becomes compact JSON, or a string, which is sent as
 * it is. A thrown {@link sheldon.io.SheldonException} becomes an {@code isError} answer.
 */
public record Tool(
        String name,
        ToolEffect effect,
        String description,
        List<ToolParameter> params,
        Function<ToolArguments, Object> handler) {
    public Tool(
            String name,
            ToolEffect effect,
            String description,
            Function<ToolArguments, Object> handler,
            ToolParameter... params) {
        this(name, effect, description, List.of(params), handler);
    }
}
