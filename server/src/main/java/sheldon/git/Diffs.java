package sheldon.git;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.InputStreamReader;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What differs between commits, read so that no attribute or setting of the repository can hide a line. */
public final class Diffs {
    private static final List<String> PLAIN = List.of(
            "--no-ext-diff",
            "--no-textconv",
            "--no-color",
            "--no-relative",
            "--ignore-submodules=none",
            "--submodule=short",
            "--src-prefix=a/",
            "--dst-prefix=b/");
    private static final List<String> EVERY_LINE =
            List.of("--raw", "--no-abbrev", "--patch", "--unified=0", "--text", "--no-renames");

    private final Git git;

    public Diffs(Git git) {
        this.git = git;
    }

    /** Part of a long text, and whether more follows. */
    public record Page(String text, boolean more) {}

    /** Tells the listeners every change and every changed line. */
    public void read(String from, String to, List<DiffListener> listeners) {
        git.stream(
                "",
                new DiffReader(listeners)::read,
                command(List.of("diff-tree", "-r"), EVERY_LINE, List.of(from, to)));
    }

    /** The same for each commit that these {@code git log} revisions select. A merge shows what its author added. */
    public void readHistory(List<String> revisions, List<DiffListener> listeners) {
        var log = List.of("log", "--root", "--format=commit %H", "--no-show-signature", "--no-notes", "--remerge-diff");
        git.stream("", new DiffReader(listeners)::read, command(log, EVERY_LINE, revisions));
    }

    public List<Change> changes(String from, String to) {
        return git.run(command(List.of("diff-tree", "-r", "--no-renames"), List.of(), List.of(from, to)))
                .lines()
                .map(DiffReader::raw)
                .toList();
    }

    public String stat(String from, String to) {
        return git.run(command(
                List.of("-c", "core.quotePath=false", "diff-tree", "-r", "-M"),
                List.of("--stat=120", "--stat-count=100"),
                List.of(from, to)));
    }

    /** A page of the patch as people read it, from an offset in characters. */
    public Page patch(String from, String to, @Nullable String path, long offset, int size) {
        var arguments = new ArrayList<>(List.of(command(
                List.of("-c", "core.quotePath=false", "--literal-pathspecs", "diff-tree", "-r", "-M"),
                List.of("--patch"),
                List.of(from, to))));
        if (path != null) {
            arguments.add(path);
        }
        var text = new StringBuilder();
        git.stream(
                "",
                in -> {
                    var reader = new InputStreamReader(in, UTF_8);
                    char[] buffer = new char[8192];
                    long position = 0;
                    for (int count = reader.read(buffer); count >= 0; count = reader.read(buffer)) {
                        int skip = (int) Math.min(count, Math.max(0, offset - position));
                        text.append(buffer, skip, Math.min(count - skip, size + 1 - text.length()));
                        position += count;
                    }
                },
                arguments.toArray(String[]::new));
        boolean more = text.length() > size;
        return new Page(
                more
                        ? text.substring(0, size - (Character.isLowSurrogate(text.charAt(size)) ? 1 : 0))
                        : text.toString(),
                more);
    }

    private static String[] command(List<String> start, List<String> options, List<String> revisions) {
        return Stream.of(start, PLAIN, options, revisions, List.of("--"))
                .flatMap(List::stream)
                .toArray(String[]::new);
    }
}
