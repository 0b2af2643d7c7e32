package sheldon.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.modelcontextprotocol.json.McpJsonMapper;
import io.modelcontextprotocol.json.jackson2.JacksonMcpJsonMapper;
import io.modelcontextprotocol.spec.McpSchema;
import io.modelcontextprotocol.spec.McpSchema.JSONRPCMessage;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import sheldon.io.Json;
import sheldon.io.Text;

/**
 * JSON-RPC, one message a line. It stands in for the SDK's stdio transport, which ends at the first bad line and loses
 * replies that are sent at the same time.
 */
final class Wire {
    static final int MAX_LINE_BYTES = 16 << 20;

    private final McpJsonMapper mapper = new JacksonMcpJsonMapper(new ObjectMapper());
    private final InputStream in;
    private final OutputStream out;

    Wire(InputStream in, OutputStream out) {
        this.in = new BufferedInputStream(in);
        this.out = out;
    }

    /** The next message, or null once the input has closed. A bad line is answered and passed over. */
    @Nullable
    JSONRPCMessage receive() throws IOException {
        var line = new ByteArrayOutputStream();
        boolean tooLong = false;
        while (true) {
            int next = in.read();
            if (next >= 0 && next != '\n') {
                tooLong = line.size() >= MAX_LINE_BYTES;
                if (!tooLong) {
                    line.write(next);
                }
                continue;
            }
            JSONRPCMessage message = parse(line.toString(UTF_8), tooLong);
            if (message != null || next < 0) {
                return message;
            }
            line = new ByteArrayOutputStream();
            tooLong = false;
        }
    }

    private @Nullable JSONRPCMessage parse(String line, boolean tooLong) {
        if (line.isBlank()) {
            return null;
        }
        try {
            return McpSchema.deserializeJsonRpcMessage(mapper, Text.normalize(line));
        } catch (IOException | RuntimeException e) {
            // The SDK's response type cannot hold the null id that JSON-RPC asks for here.
            ObjectNode reply = Json.object().put("jsonrpc", "2.0").putNull("id");
            reply.putObject("error")
                    .put("code", McpSchema.ErrorCodes.PARSE_ERROR)
                    .put(
                            "message",
                            tooLong ? "The line is over the limit of 16 MB." : "The line is not a JSON-RPC message.");
            send(reply);
            return null;
        }
    }

    <T> T convert(@Nullable Object params, Class<T> type) {
        return mapper.convertValue(params == null ? Map.of() : params, type);
    }

    synchronized void send(Object message) {
        try {
            out.write((mapper.writeValueAsString(message) + "\n").getBytes(UTF_8));
            out.flush();
        } catch (IOException e) {
            LoggerFactory.getLogger(Wire.class).debug("The host has left", e);
        }
    }
}
