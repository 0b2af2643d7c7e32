package sheldon.forge;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import sheldon.io.DisplayText;
import sheldon.io.Environment;
import sheldon.io.EnvironmentException;
import sheldon.io.Exec;
import sheldon.io.Json;
import sheldon.io.RefusalException;
import sheldon.io.SheldonException;

/** GitHub's REST API for one repository, through the user's {@code gh}, which has their login. */
final class GitHubApi {
    private static final Duration TIMEOUT = Duration.ofSeconds(60);
    private static final Pattern STATUS = Pattern.compile("HTTP (\\d{3})");

    private final Environment environment;
    private final Path gh;
    private final RepositoryAddress repository;

    GitHubApi(Environment environment, Path gh, RepositoryAddress repository) {
        // The removed variables would put colours or a log into the JSON.
        this.environment = environment
                .without(List.of("GH_FORCE_TTY", "CLICOLOR_FORCE", "GH_DEBUG", "DEBUG"))
                .with("GH_PROMPT_DISABLED", "1")
                .with("GH_NO_UPDATE_NOTIFIER", "1");
        this.gh = gh;
        this.repository = repository;
    }

    /** GitHub understood the request, and its answer is no (HTTP 422). */
    static final class DeclinedException extends RefusalException {
        DeclinedException(String message) {
            super(message);
        }
    }

    JsonNode get(String path) {
        return call("GET", path, "").get(0);
    }

    JsonNode send(String method, String path, JsonNode body) {
        return call(method, path, Json.compact(body), "--input", "-").get(0);
    }

    /** The items on all pages. The pointer says where a page has them: "" if it is a plain list. */
    List<JsonNode> list(String path, String pointer) {
        return call("GET", path + (path.contains("?") ? "&" : "?") + "per_page=100", "", "--paginate").stream()
                .flatMap(page -> page.at(pointer).valueStream())
                .toList();
    }

    private List<JsonNode> call(String method, String path, String input, String... options) {
        var command = new ArrayList<>(List.of(
                gh.toString(),
                "api",
                "--hostname",
                repository.host(),
                "--method",
                method,
                "repos/" + repository.path() + "/" + path));
        command.addAll(List.of(options));
        var out = new ByteArrayOutputStream();
        Exec.Result result = Exec.stream(environment.process(command), input, TIMEOUT, in -> in.transferTo(out));
        List<JsonNode> pages = pages(out.toString(UTF_8));
        if (!result.ok() || pages.isEmpty()) {
            throw failure(result, pages);
        }
        return pages;
    }

    /** Depending on its version, gh prints the pages one after another or joined. Empty if this is not JSON. */
    private static List<JsonNode> pages(String output) {
        var pages = new ArrayList<JsonNode>();
        try (JsonParser parser = Json.MAPPER.createParser(output)) {
            var reader = Json.MAPPER
                    .reader()
                    .without(com.fasterxml.jackson.databind.DeserializationFeature.FAIL_ON_TRAILING_TOKENS);
            while (parser.nextToken() != null) {
                pages.add(reader.readTree(parser));
            }
            return pages;
        } catch (IOException e) {
            return List.of();
        }
    }

    private SheldonException failure(Exec.Result result, List<JsonNode> pages) {
        String details = pages.stream()
                .flatMap(page -> page.path("errors").valueStream())
                .map(error -> " " + error.path("message").asText(error.toString()))
                .collect(Collectors.joining());
        String output = result.timedOut()
                ? "no answer in " + TIMEOUT.toSeconds() + " s"
                : result.ok() ? "the answer is not JSON" : DisplayText.line(result.err() + details, 500);
        String message = "The request to " + repository.host() + " failed: " + output + "\n";
        Matcher status = STATUS.matcher(output);
        int code = status.find() ? Integer.parseInt(status.group(1)) : 0;
        return code == 422
                ? new DeclinedException(message + "Fix what GitHub names, then try again.")
                : new EnvironmentException(message + remedy(code, output));
    }

    private String remedy(int status, String output) {
        String login = "`gh auth login --hostname " + repository.host() + "`";
        if (status == 429 || output.toLowerCase(Locale.ROOT).contains("rate limit")) {
            return "GitHub's rate limit is reached. Wait a few minutes, then try again.";
        }
        if (status == 401 || output.contains("gh auth login") || output.contains("GH_TOKEN")) {
            return "gh is not logged in. Run " + login + ", then try again.";
        }
        if (status == 403 || status == 404) {
            return "gh's account has no access to " + repository.path() + ". Check `gh auth status` or run " + login
                    + ", then try again.";
        }
        return "GitHub cannot be reached. Check the network, then try again.";
    }
}
