package sheldon.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.modelcontextprotocol.spec.McpSchema;
import io.modelcontextprotocol.spec.McpSchema.ErrorCodes;
import io.modelcontextprotocol.spec.McpSchema.JSONRPCMessage;
import io.modelcontextprotocol.spec.McpSchema.JSONRPCNotification;
import io.modelcontextprotocol.spec.McpSchema.JSONRPCRequest;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import sheldon.io.TextFiles;

/**
 * JSON-RPC, one message or batch a line. It stands in for the SDK's stdio transport, which ends at the first bad line and loses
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

    /** Hands over each request and notification until the input closes. Whatever is neither is answered here. */
    void receiveAll(BiConsumer<JSONRPCMessage, Replies> receiver) throws IOException {
        for (boolean open = true; open; ) {
            var line = new ByteArrayOutputStream();
            open = readLine(line);
            String text = TextFiles.normalize(line.toString(UTF_8));
            if (line.size() >= MAX_LINE_BYTES) {
                Replies.toOne(this::send).error(null, ErrorCodes.PARSE_ERROR, "The line is over the limit of 16 MB.");
            } else if (!text.isBlank()) {
                receiveLine(text, receiver);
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

    private void receiveLine(String line, BiConsumer<JSONRPCMessage, Replies> receiver) {
        Object json;
        try {
            json = PlainJson.read(line);
        } catch (IOException e) {
            Replies.toOne(this::send)
                    .error(null, ErrorCodes.PARSE_ERROR, "The line is not JSON. Send one message a line.");
            return;
        }
        if (json instanceof List<?> batch && !batch.isEmpty()) {
            Replies replies = Replies.toBatch(this::send, batch.size());
            batch.forEach(member -> receive(member, replies, receiver));
        } else {
            receive(json, Replies.toOne(this::send), receiver);
        }
    }

    private static void receive(@Nullable Object json, Replies replies, BiConsumer<JSONRPCMessage, Replies> receiver) {
        if (!(json instanceof Map<?, ?> fields)) {
            replies.error(null, ErrorCodes.INVALID_REQUEST, "A request must be a JSON object.");
            return;
        }
        Object given = fields.get("id");
        Object id = given instanceof String || given instanceof Integer || given instanceof Long ? given : null;
        Object params = fields.get("params");
        if (!fields.containsKey("method") && (fields.containsKey("result") || fields.containsKey("error"))) {
            // A response: the server asks nothing, so it expects none.
            replies.none();
        } else if (!(fields.get("method") instanceof String method)) {
            replies.error(id, ErrorCodes.INVALID_REQUEST, "A request's method must be a string.");
        } else if (!McpSchema.JSONRPC_VERSION.equals(fields.get("jsonrpc"))) {
            replies.error(id, ErrorCodes.INVALID_REQUEST, "A request's jsonrpc must be \"2.0\".");
        } else if (id == null && fields.containsKey("id")) {
            replies.error(null, ErrorCodes.INVALID_REQUEST, "A request's id must be a string or a whole number.");
        } else if (params != null && !(params instanceof Map) && !(params instanceof List)) {
            replies.error(id, ErrorCodes.INVALID_REQUEST, "A request's params must be an object.");
        } else {
            receiver.accept(
                    id == null ? new JSONRPCNotification(method, params) : new JSONRPCRequest(method, id, params),
                    replies);
        }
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
