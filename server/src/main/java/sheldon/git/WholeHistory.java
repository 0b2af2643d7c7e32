package sheldon.git;

import java.util.ArrayList;
import java.util.List;
import sheldon.io.Exec;

/** Reads all that a push of every ref could publish. */
public final class WholeHistory {
    /** Starts the line with the hash that comes before each message. */
    public static final String MESSAGE_START = "\u0001";

    private static final List<String> EVERYTHING = List.of("--exclude=refs/stash", "--all", "--reverse");

    private final Git git;

    public WholeHistory(Git git) {
        this.git = git;
    }

    public void readChanges(DiffListener listener) {
        new Diffs(git).readHistory(EVERYTHING, List.of(listener));
    }

    /** The mail addresses and messages of the commits, then of the tags. */
    public void readMessages(Exec.Sink sink) {
        var log = new ArrayList<>(List.of("log", "--no-show-signature", "--format=%x01%H%n%ae%n%ce%n%B"));
        log.addAll(EVERYTHING);
        git.stream("", sink, log.toArray(String[]::new));
        git.stream("", sink, "for-each-ref", "--format=%01%(objectname)%0a%(taggeremail)%0a%(contents)", "refs/tags");
    }

    public boolean isShallow() {
        return git.run("rev-parse", "--is-shallow-repository").equals("true");
    }
}
