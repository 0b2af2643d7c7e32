package sheldon.mcp;

import com.fasterxml.jackson.databind.JsonNode;
import io.modelcontextprotocol.spec.McpSchema;
import io.modelcontextprotocol.spec.McpSchema.CallToolRequest;
import io.modelcontextprotocol.spec.McpSchema.ErrorCodes;
import io.modelcontextprotocol.spec.McpSchema.JSONRPCMessage;
import io.modelcontextprotocol.spec.McpSchema.JSONRPCNotification;
import io.modelcontextprotocol.spec.McpSchema.JSONRPCRequest;
import io.modelcontextprotocol.spec.ProtocolVersions;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import sheldon.app.Sheldon;
import sheldon.io.Json;
import sheldon.io.Progress;
import sheldon.io.SheldonException;

/**
 * Serves tools over a pair of streams. Calls run in parallel, each can be cancelled, and every one gets a reply. It
 * keeps no session state, so it can take over a conversation whose handshake the launcher answered.
 */
public final class Server {
    /** Newest first. {@code StandInTest} holds {@code plugin/stand-in.sh} to the same answers. */
    static final List<String> VERSIONS = List.of(
            ProtocolVersions.MCP_2025_11_25, ProtocolVersions.MCP_2025_06_18,
            ProtocolVersions.MCP_2025_03_26, ProtocolVersions.MCP_2024_11_05);
    /** After the input closes, calls have this long to finish, then as long again to clean up once cancelled. */
    private static final long FAREWELL_MILLIS = 1100;

    private final JsonRpcStream wire;
    private final List<Tool> tools;
    private final Function<ToolArguments, Object> hook;
    private final Map<Object, Running> running = new ConcurrentHashMap<>();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private volatile boolean leaving;

    /** The hook handler answers the unlisted tool {@code hook}, which the host calls for its hooks. */
    public Server(InputStream in, OutputStream out, List<Tool> tools, Function<ToolArguments, Object> hook) {
        this.wire = new JsonRpcStream(in, out);
        this.tools = tools;
        this.hook = hook;
    }

    /** Returns when the input has closed and the calls have ended. */
    public void serve() throws IOException {
        try {
            wire.receiveAll(this::receive);
        } finally {
            threads.shutdown();
            await();
            cancelAll();
        }
    }

    /** Calls off all work and waits briefly for it to clean up. */
    public void cancelAll() {
        if (!leaving) {
            leaving = true;
            threads.shutdown();
            await();
        }
    }

    private void await() {
        try {
            threads.awaitTermination(FAREWELL_MILLIS, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void receive(JSONRPCMessage message, Replies replies) {
        if (message instanceof JSONRPCRequest request) {
            answer(request, replies);
            return;
        }
        if (message instanceof JSONRPCNotification note
                && note.method().equals("notifications/cancelled")
                && note.params() instanceof Map<?, ?> params) {
            Optional.ofNullable(params.get("requestId")).map(running::get).ifPresent(call -> call.cancelled = true);
        }
        replies.none();
    }

    private void answer(JSONRPCRequest request, Replies replies) {
        try {
            switch (request.method()) {
                case McpSchema.METHOD_INITIALIZE -> replies.result(request.id(), initialize(request.params()));
                case McpSchema.METHOD_PING -> replies.result(request.id(), Map.of());
                case McpSchema.METHOD_TOOLS_LIST ->
                    replies.result(
                            request.id(),
                            Map.of("tools", tools.stream().map(Server::describe).toList()));
                case McpSchema.METHOD_TOOLS_CALL -> start(request, call(request.params()), replies);
                default ->
                    replies.error(request.id(), ErrorCodes.METHOD_NOT_FOUND, "Method not found: " + request.method());
            }
        } catch (RuntimeException e) {
            replies.error(request.id(), ErrorCodes.INVALID_PARAMS, "The params do not fit " + request.method() + ".");
        }
    }

    /** Results are maps and not the SDK's types, for the reason that {@link PlainJson} gives. */
    private static Map<String, Object> initialize(@Nullable Object params) {
        Object asked = params instanceof Map<?, ?> map ? map.get("protocolVersion") : null;
        return Map.of(
                "protocolVersion",
                        asked instanceof String version && VERSIONS.contains(version) ? version : VERSIONS.get(0),
                "capabilities", Map.of("tools", Map.of("listChanged", true)),
                "serverInfo", Map.of("name", "sheldon", "version", Sheldon.version()));
    }

    /** Sorted, so that the list is the same text on every start. */
    private static Map<String, Object> describe(Tool tool) {
        return new TreeMap<>(Map.of(
                "name",
                tool.name(),
                "description",
                tool.description(),
                "annotations",
                tool.effect().annotations(),
                "inputSchema",
                ToolParameter.schemaOf(tool.params())));
    }

    private static CallToolRequest call(@Nullable Object params) {
        Map<String, Object> fields = PlainJson.fields(params);
        if (!(fields.get("name") instanceof String name)) {
            throw new IllegalArgumentException("The call names no tool");
        }
        return new CallToolRequest(
                name, PlainJson.fields(fields.get("arguments")), PlainJson.fields(fields.get("_meta")));
    }

    private void start(JSONRPCRequest request, CallToolRequest call, Replies replies) {
        Map<String, Object> meta = call.meta();
        Optional<Function<ToolArguments, Object>> handler = handler(call.name(), meta);
        if (handler.isEmpty()) {
            replies.error(
                    request.id(), ErrorCodes.INVALID_PARAMS, "Unknown tool: " + call.name() + ". See tools/list.");
            return;
        }
        var progress = new Running(meta.get("progressToken"));
        running.put(request.id(), progress);
        threads.execute(() -> {
            Object result = run(handler.get(), call, progress);
            running.remove(request.id());
            if (progress.cancelled) {
                replies.none();
            } else {
                replies.result(request.id(), result);
            }
        });
    }

    private Optional<Function<ToolArguments, Object>> handler(String name, Map<String, Object> meta) {
        // A model's calls carry a tool-use id and the host's hook calls do not, so a model cannot pose as a hook.
        if (name.equals("hook") && !meta.containsKey("claudecode/toolUseId")) {
            return Optional.of(hook);
        }
        return tools.stream()
                .filter(tool -> tool.name().equals(name))
                .findFirst()
                .map(tool -> call -> {
                    call.requireKnown(tool);
                    return tool.handler().apply(call);
                });
    }

    private static Object run(Function<ToolArguments, Object> handler, CallToolRequest call, Progress progress) {
        try {
            JsonNode arguments = Json.tree(call.arguments());
            return text(AnswerLimit.render(handler.apply(new ToolArguments(arguments, progress))), false);
        } catch (RuntimeException | Error e) {
            return text(AnswerLimit.render(SheldonException.describe(e)), true);
        }
    }

    private static Object text(String text, boolean isError) {
        return Map.of("content", List.of(Map.of("type", "text", "text", text)), "isError", isError);
    }

    /** One call in flight. */
    private final class Running implements Progress {
        private final @Nullable Object token;
        private final AtomicInteger steps = new AtomicInteger();
        private volatile boolean cancelled;

        Running(@Nullable Object token) {
            this.token = token;
        }

        @Override
        public void report(String message) {
            if (token != null && !cancelled()) {
                wire.send(new JSONRPCNotification(
                        McpSchema.METHOD_NOTIFICATION_PROGRESS,
                        McpSchema.ProgressNotification.builder(token, steps.incrementAndGet())
                                .message(message)
                                .build()));
            }
        }

        @Override
        public boolean cancelled() {
            return cancelled || leaving;
        }
    }
}
