package sheldon.git;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheldon.io.Exec;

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
        KnownOutputs.stream(
                git,
                List.of(from, to),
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

    /** The changed files with the size of each change, of one path or of all. */
    public String stat(String from, String to, @Nullable String path) {
        return git.run(forPeople(
                List.of("diff-tree", "-r", "-M", "--stat=120", "--stat-count=100"),
                List.of(from, to),
                Stream.ofNullable(path)));
    }

    /** A page of the patch as people read it, from an offset in characters. */
    public Page patch(String from, String to, @Nullable String path, long offset, int size) {
        return page(
                offset,
                size,
                forPeople(List.of("diff-tree", "-r", "-M", "--patch"), List.of(from, to), Stream.ofNullable(path)));
    }

    /** The start of the patch from HEAD to the tracked files of the work tree, without Sheldon's own. It writes no index. */
    public Page uncommittedPatch(int size) {
        Stream<String> notOwn =
                Stream.of(Project.MISSIONS, Project.EPICS, Project.SHELDON).map(folder -> ":!" + folder);
        return page(
                0,
                size,
                Stream.concat(
                                Stream.of(command(
                                        List.of("-c", "core.quotePath=false", "diff-index", "-M", "--patch"),
                                        List.of(),
                                        List.of("HEAD"))),
                                notOwn)
                        .toArray(String[]::new));
    }

    /** The start of an untracked file, as the patch that would add it. */
    public Page newFilePatch(String path, int size) {
        var reader = new PageReader(0, size);
        // With --no-index, git exits 1 for a difference, so the exit code says nothing.
        Exec.stream(
                git.process(forPeople(List.of("diff", "--no-index"), List.of(), Stream.of("/dev/null", path))),
                "",
                Duration.ofMinutes(1),
                reader);
        return reader.page();
    }

    private Page page(long offset, int size, String... arguments) {
        var reader = new PageReader(offset, size);
        git.stream("", reader, arguments);
        return reader.page();
    }

    private static String[] forPeople(List<String> start, List<String> revisions, Stream<String> paths) {
        List<String> literal = Stream.concat(
                        Stream.of("-c", "core.quotePath=false", "--literal-pathspecs"), start.stream())
                .toList();
        return Stream.concat(Stream.of(command(literal, List.of(), revisions)), paths)
                .toArray(String[]::new);
    }

    private static String[] command(List<String> start, List<String> options, List<String> revisions) {
        return Stream.of(start, PLAIN, options, revisions, List.of("--"))
                .flatMap(List::stream)
                .toArray(String[]::new);
    }
}
