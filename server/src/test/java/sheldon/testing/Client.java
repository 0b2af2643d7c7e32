package sheldon.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import sheldon.Main;
import sheldon.app.Sheldon;
import sheldon.io.Environment;
import sheldon.io.Exec;
import sheldon.io.Json;
import sheldon.mcp.Tools;

/** An MCP client that speaks to a real server, in this JVM or in a process of its own. */
public final class Client implements AutoCloseable {
    private final OutputStream toServer;
    private final Process process;
    private final AtomicInteger ids = new AtomicInteger();
    private final Map<Integer, CompletableFuture<JsonNode>> waiting = new ConcurrentHashMap<>();
    private final List<JsonNode> unasked = new CopyOnWriteArrayList<>();
    private volatile boolean ended;
    private BiConsumer<String, Object[]> before = (tool, arguments) -> {};

    /** A tool's answer. */
    public record Answer(boolean isError, String text) {
        public JsonNode json() {
            assertThat(isError).as(text).isFalse();
            return Json.parse(text);
        }
    }

    /** A call in flight. */
    public record Pending(int id, CompletableFuture<JsonNode> reply) {
        public Answer answer() {
            JsonNode message = reply.orTimeout(3, TimeUnit.MINUTES).join();
            assertThat(message.has("result")).as(message.toString()).isTrue();
            return new Answer(
                    message.at("/result/isError").asBoolean(),
                    message.at("/result/content/0/text").asText());
        }
    }

    private Client(InputStream fromServer, OutputStream toServer, Process process) {
        this.toServer = toServer;
        this.process = process;
        background(() -> {
            try (var lines = new BufferedReader(new InputStreamReader(fromServer, UTF_8))) {
                lines.lines().map(Json::parse).forEach(this::receive);
            } finally {
                ended = true;
                waiting.values().forEach(reply -> reply.completeExceptionally(new IOException("The server has gone")));
            }
            return null;
        });
    }

    public static Client inProcess(Environment environment) {
        try {
            Pipe requests = Pipe.open();
            Pipe replies = Pipe.open();
            background(() -> {
                try (var in = Channels.newInputStream(requests.source());
                        var out = Channels.newOutputStream(replies.sink())) {
                    Tools.server(new Sheldon(environment), in, out).serve();
                }
                return null;
            });
            return new Client(
                    Channels.newInputStream(replies.source()), Channels.newOutputStream(requests.sink()), null);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static Client spawn(Environment environment) {
        return spawn(environment, Source.java(Main.class, "mcp"));
    }

    public static Client spawn(Environment environment, List<String> command) {
        Process process = Exec.start(environment.process(command).redirectError(ProcessBuilder.Redirect.DISCARD));
        return new Client(process.getInputStream(), process.getOutputStream(), process);
    }

    /** Calls a tool that must succeed; the arguments are names and values in turn. */
    public JsonNode call(String tool, Object... arguments) {
        return attempt(tool, arguments).json();
    }

    /** Calls a tool that must refuse, and returns its words. */
    public String refusal(String tool, Object... arguments) {
        Answer answer = attempt(tool, arguments);
        assertThat(answer.isError())
                .as("%s should refuse, but said %s", tool, answer.text())
                .isTrue();
        return answer.text();
    }

    public Answer attempt(String tool, Object... arguments) {
        return start(tool, arguments).answer();
    }

    /** Hears each call of a tool before it is sent. */
    public void before(BiConsumer<String, Object[]> listener) {
        before = listener;
    }

    public Pending start(String tool, Object... arguments) {
        before.accept(tool, arguments);
        var named = new LinkedHashMap<Object, Object>();
        for (int i = 0; i < arguments.length; i += 2) {
            named.put(arguments[i], arguments[i + 1]);
        }
        return request("tools/call", Map.of("name", tool, "arguments", named, "_meta", Map.of("progressToken", tool)));
    }

    public Pending request(String method, Object params) {
        var pending = new Pending(ids.incrementAndGet(), new CompletableFuture<>());
        waiting.put(pending.id(), pending.reply());
        send(Json.compact(Map.of("jsonrpc", "2.0", "id", pending.id(), "method", method, "params", params)));
        if (ended) {
            pending.reply().completeExceptionally(new IOException("The server has gone"));
        }
        return pending;
    }

    public synchronized void send(String line) {
        try {
            toServer.write((line + "\n").getBytes(UTF_8));
            toServer.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Notifications, and replies that belong to no request. */
    public List<JsonNode> unasked() {
        return unasked;
    }

    public Process process() {
        return process;
    }

    @Override
    public void close() {
        try {
            toServer.close();
        } catch (IOException e) {
            // A server that was killed has no input left to close.
        }
        if (process != null) {
            process.onExit().orTimeout(30, TimeUnit.SECONDS).join();
        }
    }

    private void receive(JsonNode message) {
        CompletableFuture<JsonNode> reply =
                message.path("id").isInt() ? waiting.remove(message.get("id").asInt()) : null;
        if (reply == null) {
            unasked.add(message);
        } else {
            reply.complete(message);
        }
    }

    private static void background(Callable<?> work) {
        var thread = new Thread(new java.util.concurrent.FutureTask<>(work));
        thread.setDaemon(true);
        thread.start();
    }
}
