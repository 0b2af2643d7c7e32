package sheldon.host;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.zip.GZIPInputStream;
import sheldon.io.Disk;
import sheldon.io.Exec;
import sheldon.io.Ids;
import sheldon.io.Json;

/**
 * A stand-in for the Messages API, and a read-only git server, on the sandbox's loopback. It reads its script from a
 * folder and logs each request there.
 */
final class Model {
    /** Each sandbox has a network of its own, so the port is always free. */
    static final int PORT = 8787;

    static final String URL = "http://127.0.0.1:" + PORT;
    static final String SCRIPT = "script.json";
    static final String LOG = "requests.jsonl";
    static final String REPOSITORIES = "git";

    private final Path folder;
    private volatile long repliedNanos = System.nanoTime();

    private Model(Path folder) {
        this.folder = folder;
    }

    /** Serves until standard input closes. */
    public static void main(String[] arguments) throws IOException {
        System.setProperty("sun.net.httpserver.nodelay", "true");
        var server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), PORT), 0);
        server.createContext("/", new Model(Path.of(arguments[0]))::handle);
        server.setExecutor(Executors.newCachedThreadPool());
        server.start();
        System.out.println("ready");
        System.in.transferTo(OutputStream.nullOutputStream());
        System.exit(0);
    }

    private void handle(HttpExchange exchange) throws IOException {
        long waitedMicros = TimeUnit.NANOSECONDS.toMicros(System.nanoTime() - repliedNanos);
        try (exchange) {
            boolean zipped = "gzip".equals(exchange.getRequestHeaders().getFirst("Content-Encoding"));
            byte[] body = (zipped ? new GZIPInputStream(exchange.getRequestBody()) : exchange.getRequestBody())
                    .readAllBytes();
            String path = exchange.getRequestURI().getPath();
            if (path.equals("/v1/messages")) {
                reply(exchange, Json.parse(new String(body, UTF_8)), waitedMicros);
                repliedNanos = System.nanoTime();
            } else if (path.equals("/v1/messages/count_tokens")) {
                send(exchange, "application/json", Json.compact(Map.of("input_tokens", body.length / 4)));
            } else if (path.matches("/\\w+\\.git/(info/refs|git-upload-pack)")) {
                uploadPack(exchange, path, body);
            } else {
                exchange.sendResponseHeaders(404, -1);
            }
        }
    }

    private void reply(HttpExchange exchange, JsonNode body, long waitedMicros) throws IOException {
        Request request =
                Json.read(folder.resolve(SCRIPT), Script.class).orElseThrow().answer(body, waitedMicros);
        Disk.note(folder.resolve(LOG), Json.compact(request));
        boolean callsTools = request.reply().stream().anyMatch(block -> block.has("input"));
        ObjectNode message = Json.object()
                .put("id", "msg_" + Ids.next())
                .put("type", "message")
                .put("role", "assistant")
                .put("model", request.model())
                .put("stop_reason", callsTools ? "tool_use" : "end_turn");
        message.putArray("content").addAll(request.reply());
        message.putObject("usage")
                .put("input_tokens", 100)
                .put("cache_creation_input_tokens", 20)
                .put("cache_read_input_tokens", 30)
                .put("output_tokens", 7);
        if (body.path("stream").asBoolean()) {
            send(exchange, "text/event-stream", events(message));
        } else {
            send(exchange, "application/json", message.toString());
        }
    }

    private static String events(ObjectNode message) {
        ObjectNode opening = message.deepCopy().putNull("stop_reason");
        opening.putArray("content");
        var events = new StringBuilder(event("message_start", Map.of("message", opening)));
        for (int i = 0; i < message.get("content").size(); i++) {
            ObjectNode block = message.get("content").get(i).deepCopy();
            Map<String, String> delta = block.has("input")
                    ? Map.of(
                            "type",
                            "input_json_delta",
                            "partial_json",
                            block.replace("input", Json.object()).toString())
                    : Map.of(
                            "type",
                            "text_delta",
                            "text",
                            block.replace("text", TextNode.valueOf("")).asText());
            events.append(event("content_block_start", Map.of("index", i, "content_block", block)))
                    .append(event("content_block_delta", Map.of("index", i, "delta", delta)))
                    .append(event("content_block_stop", Map.of("index", i)));
        }
        Map<String, JsonNode> ending = Map.of("stop_reason", message.get("stop_reason"));
        return events.append(event("message_delta", Map.of("delta", ending, "usage", message.get("usage"))))
                .append(event("message_stop", Map.of()))
                .toString();
    }

    private static String event(String type, Map<String, Object> data) {
        return "event: " + type + "\ndata: " + Json.fields(data).put("type", type) + "\n\n";
    }

    private void uploadPack(HttpExchange exchange, String path, byte[] body) throws IOException {
        boolean greeting = path.endsWith("/refs");
        Path repository = folder.resolve(REPOSITORIES).resolve(Path.of(path).getName(0));
        var command = new ArrayList<>(List.of("git", "upload-pack", "--stateless-rpc", repository.toString()));
        var answer = new ByteArrayOutputStream();
        if (greeting) {
            command.add(2, "--advertise-refs");
            answer.writeBytes("001e# service=git-upload-pack\n0000".getBytes(UTF_8));
        }
        Exec.stream(
                new ProcessBuilder(command),
                new String(body, UTF_8),
                Duration.ofMinutes(1),
                out -> out.transferTo(answer));
        send(
                exchange,
                "application/x-git-upload-pack-" + (greeting ? "advertisement" : "result"),
                answer.toByteArray());
    }

    private static void send(HttpExchange exchange, String type, String body) throws IOException {
        send(exchange, type, body.getBytes(UTF_8));
    }

    private static void send(HttpExchange exchange, String type, byte[] body) throws IOException {
        exchange.getResponseHeaders().set("Content-Type", type);
        exchange.sendResponseHeaders(200, body.length);
        exchange.getResponseBody().write(body);
    }
}
