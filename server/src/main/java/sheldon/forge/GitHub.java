package sheldon.forge;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.URLEncoder;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import sheldon.git.Remote;
import sheldon.io.Environment;
import sheldon.io.Json;

/** Pull requests on GitHub. One is always looked up by its branch, so a retry finds what a killed call opened. */
record GitHub(GitHubApi api, Remote pushRemote, RepositoryAddress base, RepositoryAddress head) implements Forge {
    private static final int MAX_BODY = 65_536;

    static Forge of(Environment environment, Remote pushRemote, RepositoryAddress base, RepositoryAddress head) {
        return environment
                .which("gh")
                .<Forge>map(gh -> new GitHub(new GitHubApi(environment, gh, base), pushRemote, base, head))
                .orElseGet(() -> new PushOnly(
                        pushRemote,
                        proposal -> "Open a pull request at " + base.webPage() + "/compare/"
                                + proposal.baseBranch() + "..."
                                + (head.path().equals(base.path()) ? "" : head.owner() + ":")
                                + proposal.branch()
                                + "?expand=1 . With gh on PATH, Sheldon opens it."));
    }

    @Override
    public Published publish(Proposal proposal) {
        pushRemote.push(proposal.commit(), proposal.branch(), List.of());
        Optional<JsonNode> earlier =
                find(proposal.branch(), proposal.baseBranch()).filter(pull -> !pull.hasNonNull("merged_at"));
        if (earlier.isEmpty()) {
            return open(proposal);
        }
        try {
            return update(earlier.get(), proposal);
        } catch (GitHubApi.DeclinedException e) {
            if (isOpen(earlier.get())) {
                throw e;
            }
            // GitHub does not reopen a pull request whose branch was made anew.
            return open(proposal);
        }
    }

    private Published open(Proposal proposal) {
        ObjectNode fields = Json.object()
                .put("title", proposal.title())
                .put("head", head.owner() + ":" + proposal.branch())
                .put("base", proposal.baseBranch())
                .put("body", proposal.body().text(GitHub::fits));
        if (head.owner().equals(base.owner()) && !head.path().equals(base.path())) {
            // The owner alone does not tell a fork within one organization.
            fields.put("head_repo", head.path());
        }
        return new Published(api.send("POST", "pulls", fields).path("html_url").asText(), null);
    }

    /** The title, and the text around the proof, may have been edited by people, and stay. */
    private Published update(JsonNode pull, Proposal proposal) {
        ObjectNode fields = Json.object()
                .put(
                        "body",
                        proposal.body().within(pull.path("body").asText("")).text(GitHub::fits));
        if (!isOpen(pull)) {
            fields.put("state", "open");
        }
        api.send("PATCH", "pulls/" + pull.path("number").asLong(), fields);
        return new Published(
                pull.path("html_url").asText(),
                isOpen(pull) ? null : "The pull request was closed, and is open again.");
    }

    @Override
    public boolean showsReviews() {
        return true;
    }

    @Override
    public Optional<ReviewStatus> review(String branch, String baseBranch) {
        return find(branch, baseBranch)
                .map(pull -> new GitHubReview(api, pull.path("number").asLong()).read());
    }

    /** The open pull request, else the newest. Someone may have pointed it at another base. */
    private Optional<JsonNode> find(String branch, String baseBranch) {
        return api.list("pulls?state=all&head=" + URLEncoder.encode(head.owner() + ":" + branch, UTF_8), "").stream()
                .max(Comparator.comparing(GitHub::isOpen)
                        .thenComparing(pull -> pull.at("/base/ref").asText().equals(baseBranch))
                        .thenComparingLong(pull -> pull.path("number").asLong()));
    }

    private static boolean isOpen(JsonNode pull) {
        return pull.path("state").asText().equals("open");
    }

    private static boolean fits(String body) {
        return body.length() <= MAX_BODY;
    }
}
