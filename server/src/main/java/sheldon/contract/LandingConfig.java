package sheldon.contract;

import sheldon.git.Branches;
import sheldon.io.Yaml;

/**
 * How proven work reaches the base branch.
 *
 * @param remote has the base branch that a pull request is for
 * @param pushRemote gets the mission's branch; it differs from {@code remote} for a fork
 */
public record LandingConfig(Kind kind, String remote, String pushRemote) {
    private static final String USUAL_REMOTE = "origin";
    static final LandingConfig DEFAULT = new LandingConfig(Kind.MERGE, USUAL_REMOTE, USUAL_REMOTE);

    /** The values of {@code landing}. */
    public enum Kind {
        MERGE,
        SQUASH,
        PULL_REQUEST
    }

    static LandingConfig read(YamlFields fields) {
        Kind kind = fields.get("landing", value -> value.choice(Kind.class)).orElse(Kind.MERGE);
        String remote = fields.get("remote", LandingConfig::remoteName).orElse(USUAL_REMOTE);
        return new LandingConfig(
                kind,
                remote,
                fields.get("push_remote", LandingConfig::remoteName).orElse(remote));
    }

    private static String remoteName(Yaml value) {
        String name = value.text().strip();
        if (!Branches.isValidName(name)) {
            throw value.bad(
                    "must be the name of a remote, such as origin, and not its address. `git remote` lists them.");
        }
        return name;
    }

    public boolean isPullRequest() {
        return kind == Kind.PULL_REQUEST;
    }

    /** What will happen to proven work, for the person who approves. */
    public String describe(String baseBranch) {
        return switch (kind) {
            case MERGE -> "a merge commit on " + baseBranch;
            case SQUASH -> "one squashed commit on " + baseBranch;
            case PULL_REQUEST -> "a push to " + pushRemote + ", and a pull request for " + remote + "/" + baseBranch;
        };
    }
}
