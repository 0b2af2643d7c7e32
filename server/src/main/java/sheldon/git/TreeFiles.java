package sheldon.git;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import sheldon.io.ParseException;
import sheldon.io.TextFiles;

/** Reads and replaces single files in git's trees, with no work tree involved. */
public final class TreeFiles {
    private final Git git;

    public TreeFiles(Git git) {
        this.git = git;
    }

    /** A path in a tree. The size is 0 for a folder or a submodule. */
    public record TreeEntry(String path, String mode, String object, long size) {
        public boolean isPlainFile() {
            return mode.startsWith("100");
        }
    }

    /** The entries with these paths. A path that ends in / stands for what is directly in that folder. */
    public List<TreeEntry> list(String treeOrCommit, String... paths) {
        var command = new ArrayList<>(
                List.of("--literal-pathspecs", "ls-tree", "-z", "--long", "--full-tree", treeOrCommit, "--"));
        command.addAll(List.of(paths));
        return git.fields(command.toArray(String[]::new)).stream()
                .map(TreeFiles::entry)
                .toList();
    }

    public Optional<TreeEntry> find(String treeOrCommit, String path) {
        return list(treeOrCommit, path).stream().findFirst();
    }

    /** Decodes a file as {@link TextFiles} does, and with its limit. */
    public String text(TreeEntry entry) {
        if (!entry.isPlainFile()) {
            throw new ParseException(1, "it is a link or a folder, not a file");
        }
        if (entry.size() > TextFiles.MAX_BYTES) {
            throw new ParseException(1, "it is over the limit of " + (TextFiles.MAX_BYTES >> 20) + " MB");
        }
        var bytes = new ByteArrayOutputStream();
        git.stream("", in -> in.transferTo(bytes), "cat-file", "blob", entry.object());
        return TextFiles.decode(bytes.toByteArray());
    }

    /** Stores a text as it is, and returns its blob. */
    public String store(String text) {
        return git.feed(text, "hash-object", "-w", "--no-filters", "--stdin");
    }

    /** The tree with this blob as the file at this path. */
    public String with(String tree, String path, String blob) {
        return edit(tree, "100644 " + blob + "\t" + path);
    }

    public String without(String tree, String path) {
        return find(tree, path).isEmpty() ? tree : edit(tree, "0 " + "0".repeat(tree.length()) + "\t" + path);
    }

    /** The newest commit on a branch's own line that changed a file: the merge, if a merge brought it. */
    public Optional<String> arrival(String tip, String path) {
        return git.run("rev-list", "--first-parent", "-1", tip, "--", path)
                .lines()
                .findFirst();
    }

    private String edit(String tree, String indexLine) {
        return ScratchIndex.withLines(git, tree, List.of(indexLine));
    }

    private static TreeEntry entry(String line) {
        int tab = line.indexOf('\t');
        String[] fields = line.substring(0, tab).split(" +", -1);
        return new TreeEntry(
                line.substring(tab + 1),
                fields[0],
                fields[2],
                fields[3].matches("\\d+") ? Long.parseLong(fields[3]) : 0);
    }
}
