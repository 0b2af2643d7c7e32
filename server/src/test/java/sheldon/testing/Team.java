package sheldon.testing;

import java.nio.file.Path;
import java.util.Optional;

/** A user's clone, a bare remote whose main is protected, and a colleague who reviews and lands pull requests. */
public final class Team implements AutoCloseable {
    public static final String GITHUB = "https://" + GitHubStandIn.HOST + "/acme/shop.git";

    public final GitHubStandIn github = new GitHubStandIn(this::tipOf);
    public final Repo user;
    public final Repo remote;
    public final Repo colleague;

    /** The buttons of a forge. */
    public enum Button {
        MERGE,
        SQUASH,
        REBASE
    }

    /** The remote has this address, which git rewrites to the bare repository. The config is added to {@code landing}. */
    public Team(Path scratch, String address, String config) {
        user = github.logIn(Repo.create(scratch)
                .write(".sheldon/config.yaml", "landing: pull_request\n" + config)
                .commit("Configure Sheldon"));
        remote = addRemote("origin", address, "acme");
        remote.script(
                "hooks/update",
                "[ \"$1\" != refs/heads/main ] || [ -n \"$FORGE\" ] || { echo 'main is protected'; exit 1; }");
        colleague = user.at(user.root().resolveSibling("colleague")).with("FORGE", "1");
        user.git("clone", "-q", remote.root().toString(), colleague.root().toString());
    }

    public Repo addRemote(String name, String address, String owner) {
        Repo bare = user.at(user.root().resolveSibling(owner + ".git"));
        user.git("clone", "-q", "--bare", ".", bare.root().toString());
        user.git("config", "url." + bare.root() + ".insteadOf", address);
        user.git("remote", "add", "-f", name, address);
        return bare;
    }

    /** The colleague commits a file to a branch of the remote, and the commit is returned. */
    public String commits(String branch, String path, String text) {
        checkOut(branch);
        colleague.write(path, text).commit("Change " + path).git("push", "-q", "origin", "HEAD:" + branch);
        return colleague.git("rev-parse", "HEAD");
    }

    /** Lands a branch on main as the forge would, and deletes it. */
    public void lands(String branch, Button button) {
        checkOut(button == Button.REBASE ? branch : "main");
        colleague.sh(
                switch (button) {
                    case MERGE -> "git merge -q --no-ff -m 'Merge pull request' origin/" + branch;
                    case SQUASH -> "git merge -q --squash origin/" + branch + " && git commit -q -m 'The title (#1)'";
                    case REBASE -> "GIT_COMMITTER_NAME=Forge git rebase -q --no-ff origin/main";
                });
        colleague.git("push", "-q", "origin", "HEAD:main", ":" + branch);
        github.pulls().stream()
                .filter(pull -> pull.at("/head/label").asText().endsWith(":" + branch))
                .forEach(pull -> pull.put("state", "closed").put("merged_at", "2026-01-01T00:00:00Z"));
    }

    public void checkOut(String branch) {
        colleague.sh("git fetch -q --prune && git switch -q --detach origin/" + branch);
    }

    private Optional<String> tipOf(String label) {
        String[] parts = label.split(":", 2);
        return Optional.of(user.at(user.root().resolveSibling(parts[0] + ".git"))
                        .git("for-each-ref", "--format=%(objectname)", "refs/heads/" + parts[1]))
                .filter(tip -> !tip.isEmpty());
    }

    @Override
    public void close() {
        github.close();
    }
}
