package sheldon.git;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The trees of commits. A commit's tree never changes, so one that was seen needs no second git process. */
public final class TreeCache {
    private static final int MOST_KEPT = 256;

    private final Map<String, String> byCommit = new ConcurrentHashMap<>();

    public void note(Branches.Tip tip) {
        if (byCommit.size() >= MOST_KEPT) {
            byCommit.clear();
        }
        byCommit.put(tip.commit(), tip.tree());
    }

    /** For a commit's full hash. */
    public String of(Git git, String commit) {
        String known = byCommit.get(commit);
        return known != null ? known : git.run("rev-parse", "--verify", commit + "^{tree}");
    }
}
