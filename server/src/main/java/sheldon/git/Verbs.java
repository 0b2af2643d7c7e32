package sheldon.git;

import java.util.Collections;
import java.util.List;
import java.util.Set;

/** Tells the git commands that leave every work tree, index and branch alone from those that need the {@link Guard}. */
final class Verbs {
    /** They read, or only add objects, or move refs of another repository and their local copies. */
    private static final Set<String> HARMLESS = Set.of(
            "--version",
            "version",
            "archive",
            "blame",
            "cat-file",
            "check-attr",
            "check-ignore",
            "check-ref-format",
            "commit-tree",
            "config",
            "describe",
            "diff",
            "diff-files",
            "diff-index",
            "diff-tree",
            "fetch",
            "for-each-ref",
            "grep",
            "hash-object",
            "hook",
            "init",
            "interpret-trailers",
            "log",
            "ls-files",
            "ls-remote",
            "ls-tree",
            "merge-base",
            "merge-tree",
            "mktree",
            "patch-id",
            "push",
            "remote",
            "rev-list",
            "rev-parse",
            "shortlog",
            "show",
            "show-ref",
            "status",
            "var",
            "write-tree");

    private static final Set<String> INDEX_ONLY = Set.of("read-tree", "update-index", "reset");
    private static final Set<String> BEYOND_THE_INDEX = Set.of("-u", "--hard", "--soft", "--merge", "--keep");

    private Verbs() {}

    static boolean needGuard(List<String> arguments, boolean onScratchIndex) {
        int at = 0;
        while (at < arguments.size() - 1 && arguments.get(at).startsWith("-")) {
            at += List.of("-c", "-C").contains(arguments.get(at)) ? 2 : 1;
        }
        String verb = arguments.get(at);
        List<String> rest = arguments.subList(at + 1, arguments.size());
        return switch (verb) {
            case "worktree" -> !rest.get(0).equals("list");
            case "symbolic-ref" -> !rest.equals(List.of("-q", "HEAD"));
            case "fetch" -> rest.stream().anyMatch(word -> word.contains(":" + Branches.ref("")));
            default ->
                !HARMLESS.contains(verb)
                        && !(onScratchIndex
                                && INDEX_ONLY.contains(verb)
                                && Collections.disjoint(rest, BEYOND_THE_INDEX));
        };
    }
}
