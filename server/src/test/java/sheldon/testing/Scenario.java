package sheldon.testing;

import java.nio.file.Path;
import java.util.stream.Stream;

/** A repository with a server on it and every hook off: {@code project.mission().approved().worked().validated()}. */
public final class Scenario implements AutoCloseable {
    private final Repo repo;
    private final Client client;

    public Scenario(Repo repo, Client client) {
        this.repo = repo;
        this.client = client;
    }

    /** On {@link Repo#create}, whose answer.txt holds 41. */
    public static Scenario in(Path scratch) {
        return on(Repo.create(scratch));
    }

    public static Scenario on(Repo repo) {
        return new Scenario(repo, Client.inProcess(repo.environment()));
    }

    /** With the server in a process of its own. */
    public static Scenario spawned(Repo repo) {
        return new Scenario(repo, Client.spawn(repo.environment()));
    }

    public Repo repo() {
        return repo;
    }

    public Client client() {
        return client;
    }

    /** Creates a mission; the arguments of {@code create} are names and values in turn, and the goal is optional. */
    public ScriptedMission mission(Object... arguments) {
        Object[] all = Stream.concat(Stream.of("goal", "Make the answer 42"), Stream.of(arguments))
                .toArray();
        return existing(client.call("create", all).get("mission_id").asText());
    }

    public ScriptedMission worktreeMission(Object... arguments) {
        return mission(Stream.concat(Stream.of("isolation", "worktree"), Stream.of(arguments))
                .toArray());
    }

    public ScriptedMission existing(String id) {
        return new ScriptedMission(this, id);
    }

    /** Commits the project's config on the current branch. */
    public Scenario configured(String yaml) {
        repo.write(".sheldon/config.yaml", yaml).commit("Configure Sheldon");
        return this;
    }

    /** Commits a file to main as a colleague would, from a work tree of their own, while a mission has the checkout. */
    public Scenario baseGets(String path, String text) {
        Path folder = repo.root().resolveSibling("colleague");
        repo.git("worktree", "add", "-q", folder.toString(), "main");
        repo.at(folder).write(path, text).commit("Change " + path);
        repo.git("worktree", "remove", folder.toString());
        return this;
    }

    /** The commit that main is at. */
    public String base() {
        return repo.git("rev-parse", "refs/heads/main");
    }

    /** A file as main has it, without its last line end. */
    public String onBase(String path) {
        return repo.git("show", "refs/heads/main:" + path);
    }

    @Override
    public void close() {
        client.close();
    }
}
