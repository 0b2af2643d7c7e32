package sheldon.git;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** What has been seen of commits. A commit never changes, so a question about it needs no second git process. */
final class KnownCommits {
    private static final int MOST_KEPT = 4096;
    private static final Map<String, String> TREES = new ConcurrentHashMap<>();
    private static final Map<String, List<String>> PARENTS = new ConcurrentHashMap<>();

    private KnownCommits() {}

    static void note(String commit, String tree) {
        if (TREES.size() >= MOST_KEPT) {
            TREES.clear();
            PARENTS.clear();
        }
        TREES.put(commit, tree);
    }

    static void note(String commit, String tree, List<String> parents) {
        note(commit, tree);
        PARENTS.put(commit, List.copyOf(parents));
    }

    static Optional<String> tree(String commit) {
        return Optional.ofNullable(TREES.get(commit));
    }

    /** False also where it is not known. */
    static boolean haveOneTree(String one, String other) {
        return one.equals(other) || (tree(one).isPresent() && tree(one).equals(tree(other)));
    }

    /** False also where it is not known. */
    static boolean hasParent(String commit, String parent) {
        return PARENTS.getOrDefault(commit, List.of()).contains(parent);
    }
}
