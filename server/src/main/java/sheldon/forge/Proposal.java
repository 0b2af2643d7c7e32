package sheldon.forge;

/** A commit to push as a branch, and the pull request to open for it. */
public record Proposal(String commit, String branch, String baseBranch, String title, PullRequestBody body) {}
