package sheldon.git;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a work tree differs from its HEAD.
 *
 * @param branch null on a detached HEAD
 * @param changed tracked or staged files that differ
 * @param ignored ignored files, and ignored folders with a final slash
 */
public record Status(
        String head, @Nullable String branch, List<Entry> changed, List<String> untracked, List<String> ignored) {
    /**
     * A changed path; {@code index} and {@code file} are the two letters of {@code git status --short}. The mode and the blob
     * are the index's, unless there is a conflict.
     */
    public record Entry(
            String path, char index, char file, boolean conflicted, boolean submodule, String mode, String blob) {
        /** Whether the index has a version that neither HEAD nor the disk has. */
        boolean isOnlyStaged() {
            return isStaged() && index != 'D' && file != '.' && !conflicted && !submodule;
        }

        public boolean isStaged() {
            return index != '.';
        }
    }

    /** Reads {@code --porcelain=v2 --branch --no-renames -z}. */
    static Status parse(List<String> fields) {
        String head = "";
        String branch = null;
        var changed = new ArrayList<Entry>();
        var untracked = new ArrayList<String>();
        var ignored = new ArrayList<String>();
        for (String field : fields) {
            if (field.startsWith("# branch.oid ")) {
                head = field.substring("# branch.oid ".length());
            } else if (field.startsWith("# branch.head ") && !field.equals("# branch.head (detached)")) {
                branch = field.substring("# branch.head ".length());
            } else if (field.startsWith("? ")) {
                untracked.add(field.substring(2));
            } else if (field.startsWith("! ")) {
                ignored.add(field.substring(2));
            } else if (field.startsWith("1 ") || field.startsWith("u ")) {
                boolean conflicted = field.charAt(0) == 'u';
                String[] parts = field.split(" ", conflicted ? 11 : 9);
                String path = parts[parts.length - 1];
                if (parts[2].equals("S..U") && parts[1].charAt(0) == '.') {
                    // A submodule that only holds untracked files is at its commit; those files lie outside it.
                    ignored.add(path + "/");
                } else {
                    changed.add(new Entry(
                            path,
                            parts[1].charAt(0),
                            parts[1].charAt(1),
                            conflicted,
                            parts[2].startsWith("S"),
                            parts[4],
                            parts[7]));
                }
            }
        }
        return new Status(head, branch, changed, untracked, ignored);
    }

    public boolean isOn(String name) {
        return name.equals(branch);
    }

    /** "branch x" or "a detached HEAD at abc1234". */
    public String place() {
        return branch == null ? "a detached HEAD at " + Commit.brief(head) : "branch " + branch;
    }

    /** The changed paths outside Sheldon's own folders, which never count as dirt. */
    public List<String> edits() {
        return changed.stream()
                .map(Entry::path)
                .filter(path -> !Project.isOwn(path))
                .toList();
    }

    public List<String> conflicts() {
        return changed.stream().filter(Entry::conflicted).map(Entry::path).toList();
    }
}
