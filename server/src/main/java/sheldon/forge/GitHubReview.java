package sheldon.forge;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URLEncoder;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import sheldon.forge.ReviewStatus.Comment;
import sheldon.forge.ReviewStatus.FailedJob;
import sheldon.forge.ReviewStatus.State;
import sheldon.io.DisplayText;
import sheldon.io.TextFiles;
import sheldon.scan.Secrets;

/** Reads the state, the CI results and the comments of one pull request. */
record GitHubReview(GitHubApi api, long number) {
    private static final Set<String> RED =
            Set.of("failure", "error", "timed_out", "cancelled", "action_required", "startup_failure");

    ReviewStatus read() {
        JsonNode pull = api.get("pulls/" + number);
        // Actions and apps report check runs; older CI services report statuses.
        String commit = "commits/" + URLEncoder.encode(pull.at("/head/sha").asText(), UTF_8);
        List<JsonNode> runs = api.list(commit + "/check-runs", "/check_runs");
        List<JsonNode> statuses = api.list(commit + "/status", "/statuses");
        List<FailedJob> failed = Stream.concat(
                        runs.stream()
                                .map(run -> new FailedJob(
                                        line(run, "name"), line(run, "conclusion"), line(run, "html_url"))),
                        statuses.stream()
                                .map(status -> new FailedJob(
                                        line(status, "context"), line(status, "state"), line(status, "target_url"))))
                .filter(job -> RED.contains(job.result()))
                .toList();
        long running = runs.stream()
                        .filter(run -> !line(run, "status").equals("completed"))
                        .count()
                + statuses.stream()
                        .filter(status -> line(status, "state").equals("pending"))
                        .count();
        State state = pull.hasNonNull("merged_at")
                ? State.MERGED
                : line(pull, "state").equals("open") ? State.OPEN : State.CLOSED;
        // `mergeable` is null while GitHub works it out.
        boolean conflicts = state == State.OPEN && !pull.path("mergeable").asBoolean(true);
        return new ReviewStatus(line(pull, "html_url"), state, conflicts, failed, (int) running, comments());
    }

    private List<Comment> comments() {
        return Stream.of(
                        "pulls/" + number + "/reviews",
                        "pulls/" + number + "/comments",
                        "issues/" + number + "/comments")
                .flatMap(path -> api.list(path, "").stream())
                .filter(item -> !line(item, "state").equals("PENDING"))
                .map(GitHubReview::comment)
                .filter(comment -> !comment.text().isEmpty() || comment.verdict() != null)
                .toList();
    }

    private static Comment comment(JsonNode item) {
        String verdict = line(item, "state").toLowerCase(Locale.ROOT);
        JsonNode line = item.hasNonNull("line") ? item.path("line") : item.path("original_line");
        return new Comment(
                DisplayText.line(item.at("/user/login").asText("ghost"), 100),
                verdict.isEmpty() || verdict.equals("commented") ? null : verdict,
                item.hasNonNull("path") ? line(item, "path") : null,
                line.isInt() ? line.asInt() : null,
                DisplayText.visible(Secrets.mask(
                                TextFiles.normalize(item.path("body").asText(""))))
                        .strip());
    }

    private static String line(JsonNode item, String field) {
        return DisplayText.line(item.path(field).asText(""), 500);
    }
}
