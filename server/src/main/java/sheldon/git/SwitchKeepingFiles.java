package sheldon.git;

import java.util.List;
import sheldon.io.SheldonException;

/** Leaves a commit without git touching some files, by way of a draft commit that has them as another commit does. */
public final class SwitchKeepingFiles {
    private SwitchKeepingFiles() {}

    /** Where git will not leave, HEAD is put back as it was, on its branch too. */
    public static void around(WorkingCopy tree, Status status, List<String> paths, String original, Runnable leave) {
        var history = new Commits(tree.git());
        String between = history.draft(
                tree.treeWithout(status.head(), paths, original), List.of(status.head()), "Leave some files alone\n");
        tree.git().run("update-ref", "--no-deref", "HEAD", between, status.head());
        try {
            tree.unstage(paths);
            leave.run();
        } catch (SheldonException e) {
            if (history.resolve("HEAD").filter(between::equals).isPresent()) {
                String left = status.branch();
                tree.git()
                        .run(
                                left == null
                                        ? new String[] {"update-ref", "--no-deref", "HEAD", status.head()}
                                        : new String[] {"symbolic-ref", "HEAD", Branches.ref(left)});
                tree.unstage(paths);
            }
            throw e;
        }
    }
}
