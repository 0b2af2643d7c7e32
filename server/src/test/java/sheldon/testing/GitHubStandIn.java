package sheldon.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sheldon.io.Disk;
import sheldon.io.Json;

/**
 * The part of GitHub's REST API that Sheldon uses, for acme/shop, on loopback. The real {@code gh} reaches it as a
 * proxy. Like GitHub it pages lists, and refuses a second pull request, a missing branch and a body that is too long.
 * With {@code -Dsheldon.traffic=FILE} it logs each exchange, to be compared with GitHub's API description.
 */
public final class GitHubStandIn implements AutoCloseable {
    public static final String HOST = "github.localhost";
    private static final String TOKEN = "stand-in";
    private static final String ROOT = "/repos/acme/shop/";
    private static final int MAX_BODY = 65_536;

    private final HttpServer server;
    private final Function<String, Optional<String>> tipOf;
    private final List<ObjectNode> pulls = new CopyOnWriteArrayList<>();
    private final Map<String, List<JsonNode>> lists = new ConcurrentHashMap<>();
    private volatile Function<String, Reply> fault = method -> null;
    private volatile Runnable afterOpening = () -> {};

    private record Reply(int status, Object body) {
        static Reply error(int status, String message) {
            return new Reply(status, Map.of("message", message));
        }

        static Reply invalid(String message) {
            return new Reply(
                    422,
                    Map.of(
                            "message",
                            "Validation Failed",
                            "documentation_url",
                            "",
                            "errors",
                            List.of(Map.of("resource", "PullRequest", "code", "custom", "message", message))));
        }
    }

    /** The function gives the commit of an {@code owner:branch}. */
    public GitHubStandIn(Function<String, Optional<String>> tipOf) {
        this.tipOf = tipOf;
        try {
            server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        server.createContext("/", this::serve);
        server.start();
    }

    /** The same user, logged in to the stand-in. */
    public Repo logIn(Repo repo) {
        String proxy = "http://127.0.0.1:" + server.getAddress().getPort();
        return repo.with("GH_HOST", HOST)
                .with("GH_TOKEN", TOKEN)
                .with("HTTP_PROXY", proxy)
                .with("HTTPS_PROXY", proxy);
    }

    public List<ObjectNode> pulls() {
        return pulls;
    }

    /** Adds an item to a list such as {@code pulls/1/comments}, or {@code check-runs} or {@code status}. */
    public void add(String list, String json) {
        lists.computeIfAbsent(list, key -> new CopyOnWriteArrayList<>()).add(Json.parse(json));
    }

    /** Answers each request whose method matches with this error. */
    public void fail(String methods, int status, String message) {
        fault = method -> method.matches(methods) ? Reply.error(status, message) : null;
    }

    public void recover() {
        fault = method -> null;
    }

    /** Runs once a pull request exists, before the answer is sent. */
    public void afterOpening(Runnable action) {
        afterOpening = action;
    }

    private void serve(HttpExchange exchange) throws IOException {
        try (exchange) {
            String sent = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
            JsonNode fields = sent.isEmpty() ? Json.object() : Json.parse(sent);
            Reply reply = fault.apply(exchange.getRequestMethod());
            if (!("token " + TOKEN).equals(exchange.getRequestHeaders().getFirst("Authorization"))) {
                reply = Reply.error(401, "Bad credentials");
            } else if (reply == null) {
                reply = route(exchange, fields);
            }
            if (System.getProperty("sheldon.traffic") != null) {
                Disk.note(
                        Path.of(System.getProperty("sheldon.traffic")),
                        Json.compact(List.of(
                                exchange.getRequestMethod(),
                                exchange.getRequestURI().toString(),
                                fields,
                                reply.status(),
                                reply.body())));
            }
            byte[] body = Json.compact(reply.body()).getBytes(UTF_8);
            exchange.getResponseHeaders().add("Content-Type", "application/json; charset=utf-8");
            exchange.sendResponseHeaders(reply.status(), body.length);
            exchange.getResponseBody().write(body);
        }
    }

    private Reply route(HttpExchange exchange, JsonNode fields) {
        String path = exchange.getRequestURI().getPath().replace(ROOT, "");
        String request = exchange.getRequestMethod() + " " + path;
        Map<String, String> query = query(exchange);
        pulls.stream().filter(GitHubStandIn::isOpen).forEach(this::followBranch);
        if (request.equals("GET pulls")) {
            return new Reply(
                    200,
                    page(
                            exchange,
                            pulls.stream()
                                    .filter(pull -> label(pull).equals(query.getOrDefault("head", label(pull))))
                                    .filter(pull -> query.getOrDefault("state", "open")
                                            .matches("all|" + pull.get("state").asText()))
                                    .map(pull -> pull.deepCopy().without("mergeable"))
                                    .toList()));
        }
        if (request.equals("POST pulls")) {
            return open(fields);
        }
        if (request.matches("(GET|PATCH) pulls/\\d+")) {
            ObjectNode pull = pulls.get(Integer.parseInt(path.substring("pulls/".length())) - 1);
            return request.startsWith("GET") ? new Reply(200, pull) : update(pull, fields);
        }
        if (request.matches("GET (pulls/\\d+/(reviews|comments)|issues/\\d+/comments)")) {
            return new Reply(200, page(exchange, lists.getOrDefault(path, List.of())));
        }
        if (request.matches("GET commits/\\p{XDigit}{40}/(check-runs|status)")) {
            List<JsonNode> all = lists.getOrDefault(path.replaceFirst(".*/", ""), List.of());
            return new Reply(
                    200,
                    Map.of(
                            "total_count",
                            all.size(),
                            path.endsWith("runs") ? "check_runs" : "statuses",
                            page(exchange, all)));
        }
        return Reply.error(404, "Not Found");
    }

    /** Deleting its branch closes a pull request. */
    private void followBranch(ObjectNode pull) {
        tipOf.apply(label(pull))
                .ifPresentOrElse(tip -> pull.withObject("/head").put("sha", tip), () -> pull.put("state", "closed"));
    }

    private Reply open(JsonNode fields) {
        String head = fields.path("head").asText();
        if (tipOf.apply(head).isEmpty()
                || tipOf.apply("acme:" + fields.path("base").asText()).isEmpty()
                || fields.path("title").asText().isBlank()) {
            return Reply.invalid("head, base or title is invalid");
        }
        if (pulls.stream().anyMatch(pull -> isOpen(pull) && label(pull).equals(head))) {
            return Reply.invalid("A pull request already exists for " + head + ".");
        }
        if (fields.path("body").asText().length() > MAX_BODY) {
            return Reply.invalid("body is too long (maximum is 65536 characters)");
        }
        int number = pulls.size() + 1;
        ObjectNode pull = Json.object()
                .put("number", number)
                .put("html_url", "https://" + HOST + "/acme/shop/pull/" + number)
                .put("state", "open")
                .put("title", fields.path("title").asText())
                .put("body", fields.path("body").textValue())
                .putNull("merged_at")
                .putNull("mergeable");
        pull.putObject("head").put("label", head);
        pull.putObject("base").put("ref", fields.path("base").asText());
        followBranch(pull);
        pulls.add(pull);
        afterOpening.run();
        return new Reply(201, pull);
    }

    private Reply update(ObjectNode pull, JsonNode fields) {
        if (fields.path("body").asText().length() > MAX_BODY) {
            return Reply.invalid("body is too long (maximum is 65536 characters)");
        }
        if (fields.has("state")
                && (pull.hasNonNull("merged_at") || tipOf.apply(label(pull)).isEmpty())) {
            return Reply.invalid("state cannot be changed");
        }
        return new Reply(200, pull.setAll((ObjectNode) fields));
    }

    private static List<?> page(HttpExchange exchange, List<?> all) {
        Map<String, String> query = query(exchange);
        int size = Math.min(100, Integer.parseInt(query.getOrDefault("per_page", "30")));
        int page = Integer.parseInt(query.getOrDefault("page", "1"));
        if (page * size < all.size()) {
            String url = exchange.getRequestURI().toString().replaceFirst("&page=\\d+", "");
            exchange.getResponseHeaders().add("Link", "<" + url + "&page=" + (page + 1) + ">; rel=\"next\"");
        }
        return all.stream().skip((page - 1L) * size).limit(size).toList();
    }

    private static Map<String, String> query(HttpExchange exchange) {
        return Stream.ofNullable(exchange.getRequestURI().getRawQuery())
                .flatMap(Pattern.compile("&")::splitAsStream)
                .map(pair -> pair.split("=", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> URLDecoder.decode(pair[1], UTF_8)));
    }

    private static String label(JsonNode pull) {
        return pull.at("/head/label").asText();
    }

    private static boolean isOpen(JsonNode pull) {
        return pull.get("state").asText().equals("open");
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
