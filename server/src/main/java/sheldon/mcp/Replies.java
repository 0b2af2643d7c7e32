package sheldon.mcp;

import io.modelcontextprotocol.spec.McpSchema;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The replies to one line of input. Those of a batch are sent as one array, once each of its members is settled. */
final class Replies {
    private final Consumer<Object> send;
    private final boolean batch;
    private final List<Object> ready = new ArrayList<>();
    private int unsettled;

    private Replies(Consumer<Object> send, boolean batch, int members) {
        this.send = send;
        this.batch = batch;
        this.unsettled = members;
    }

    static Replies toOne(Consumer<Object> send) {
        return new Replies(send, false, 1);
    }

    static Replies toBatch(Consumer<Object> send, int members) {
        return new Replies(send, true, members);
    }

    void result(Object id, Object result) {
        add(id, "result", result);
    }

    /** The id is null where the request has none that can be read. */
    void error(@Nullable Object id, int code, String message) {
        add(id, "error", Map.of("code", code, "message", message));
    }

    /** Settles a member that gets no reply: a notification, a response or a cancelled call. */
    synchronized void none() {
        if (--unsettled == 0 && !ready.isEmpty()) {
            send.accept(batch ? ready : ready.get(0));
        }
    }

    private synchronized void add(@Nullable Object id, String kind, Object content) {
        var response = new LinkedHashMap<String, @Nullable Object>();
        response.put("jsonrpc", McpSchema.JSONRPC_VERSION);
        response.put("id", id);
        response.put(kind, content);
        ready.add(response);
        none();
    }
}
