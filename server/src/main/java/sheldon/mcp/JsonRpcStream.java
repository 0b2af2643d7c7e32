package sheldon.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.modelcontextprotocol.spec.McpSchema;
import io.modelcontextprotocol.spec.McpSchema.JSONRPCMessage;
import io.modelcontextprotocol.spec.McpSchema.JSONRPCNotification;
import io.modelcontextprotocol.spec.McpSchema.JSONRPCRequest;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import sheldon.io.TextFiles;

/**
 * JSON-RPC, one message a line. It stands in for the SDK's stdio transport, which ends at the first bad line and loses
 * replies that are sent at the same time.
 */
final class JsonRpcStream {
    static final int MAX_LINE_BYTES = 16 << 20;

    private final InputStream in;
    private final OutputStream out;
    private final byte[] buffer = new byte[8192];
    private int position;
    private int filled;

    JsonRpcStream(InputStream in, OutputStream out) {
        this.in = in;
        this.out = out;
    }

    /** The next message, or null once the input has closed. A bad line is answered and passed over. */
    @Nullable
    JSONRPCMessage receive() throws IOException {
        while (true) {
            var line = new ByteArrayOutputStream();
            boolean whole = readLine(line);
            JSONRPCMessage message = parse(line.toString(UTF_8), line.size() >= MAX_LINE_BYTES);
            if (message != null || !whole) {
                return message;
            }
        }
    }

    /** Keeps the line up to the limit. False if the input closed before the line's end. */
    private boolean readLine(ByteArrayOutputStream line) throws IOException {
        while (true) {
            int end = position;
            while (end < filled && buffer[end] != '\n') {
                end++;
            }
            line.write(buffer, position, Math.min(end - position, MAX_LINE_BYTES - line.size()));
            if (end < filled) {
                position = end + 1;
                return true;
            }
            position = 0;
            filled = Math.max(0, in.read(buffer));
            if (filled == 0) {
                return false;
            }
        }
    }

    private @Nullable JSONRPCMessage parse(String line, boolean tooLong) {
        if (line.isBlank()) {
            return null;
        }
        try {
            return message(PlainJson.read(TextFiles.normalize(line)));
        } catch (IOException | IllegalArgumentException e) {
            fail(
                    null,
                    McpSchema.ErrorCodes.PARSE_ERROR,
                    tooLong ? "The line is over the limit of 16 MB." : "The line is not a JSON-RPC message.");
            return null;
        }
    }

    /** Null for a response: the server asks nothing, so it expects none. */
    private static @Nullable JSONRPCMessage message(@Nullable Object json) {
        if (json instanceof Map<?, ?> fields) {
            if (fields.get("method") instanceof String method) {
                return fields.containsKey("id")
                        ? new JSONRPCRequest(method, fields.get("id"), fields.get("params"))
                        : new JSONRPCNotification(method, fields.get("params"));
            }
            if (fields.containsKey("result") || fields.containsKey("error")) {
                return null;
            }
        }
        throw new IllegalArgumentException("Neither a request, a notification nor a response");
    }

    void reply(Object id, Object result) {
        respond(id, "result", result);
    }

    /** The id is null where the request could not be read. */
    void fail(@Nullable Object id, int code, String message) {
        respond(id, "error", Map.of("code", code, "message", message));
    }

    private void respond(@Nullable Object id, String kind, Object content) {
        var response = new LinkedHashMap<String, @Nullable Object>();
        response.put("jsonrpc", McpSchema.JSONRPC_VERSION);
        response.put("id", id);
        response.put(kind, content);
        send(response);
    }

    synchronized void send(Object message) {
        try {
            out.write((PlainJson.write(message) + "\n").getBytes(UTF_8));
            out.flush();
        } catch (IOException e) {
            LoggerFactory.getLogger(JsonRpcStream.class).debug("The host has left", e);
        }
    }
}
