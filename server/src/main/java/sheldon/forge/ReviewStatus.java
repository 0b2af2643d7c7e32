package sheldon.forge;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a forge says about a pull request. Every text in it was written by other people. */
public record ReviewStatus(
        String url,
        State state,
        boolean conflicts,
        List<FailedJob> failedJobs,
        int runningJobs,
        List<Comment> comments) {
    /** Where the pull request stands. */
    public enum State {
        OPEN,
        CLOSED,
        MERGED
    }

    /** A CI job that is red on the pull request's latest commit. */
    public record FailedJob(String name, String result, String url) {}

    /**
     * A review, or a comment on a line or on the whole.
     *
     * @param verdict a review's, such as {@code changes_requested}
     */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record Comment(
            String author,
            @Nullable String verdict,
            @Nullable String file,
            @Nullable Integer line,
            String text) {}
}
