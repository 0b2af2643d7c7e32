package sheldon.review;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import sheldon.io.DisplayText;
import sheldon.io.EnumNames;
import sheldon.mission.view.DiffPage;
import sheldon.mission.view.FilePatch;

/**
 * A diff by file, with each remark on the line that it concerns.
 *
 * @param leftOut what is not shown, in a sentence; empty if all is
 */
public record AnnotatedDiff(List<DiffFile> files, String leftOut) {
    static final AnnotatedDiff NONE = new AnnotatedDiff(List.of(), "");

    /** The characters of a patch that are read. */
    static final int MOST_READ = 16 << 20;

    static final int MOST_LINES = 20_000;
    private static final int LONGEST_LINE = 1000;

    /** A browser lays out no folded file, so a long diff opens at once. */
    private static final int MOST_LINES_OPEN = 1500;

    private static final Pattern HUNK = Pattern.compile("@@ -(\\d{1,9})(?:,\\d+)? \\+(\\d{1,9})");
    private static final Pattern ABOUT_FILE =
            Pattern.compile("(new file|deleted file|rename from|new mode|Binary files).*");

    /** The remarks are those with no line in the diff. The lines are empty if the file is left out. */
    public record DiffFile(
            String path,
            String about,
            long added,
            long removed,
            boolean open,
            boolean flagged,
            List<Review.Remark> remarks,
            List<DiffLine> lines) {}

    /** The kind is a CSS class. A line that one side lacks has no number there. */
    public record DiffLine(
            String kind, @Nullable Integer before, @Nullable Integer after, String code, List<Review.Remark> remarks) {}

    static AnnotatedDiff of(DiffPage patch, List<Review.Remark> remarks) {
        List<FilePatch> patches = FilePatch.parse(patch.text());
        Map<String, List<Review.Remark>> byFile = remarks.stream().collect(Collectors.groupingBy(Review.Remark::file));
        // Files with remarks get their room first, then the small ones, so that a lock file crowds out nothing.
        List<FilePatch> byNeed = patches.stream()
                .sorted(Comparator.comparing((FilePatch file) -> !byFile.containsKey(file.path()))
                        .thenComparingInt(file -> file.lines().size()))
                .toList();
        var files = new IdentityHashMap<FilePatch, DiffFile>();
        var cut = new ArrayList<String>();
        int shown = 0;
        for (FilePatch file : byNeed) {
            List<Review.Remark> own = byFile.getOrDefault(file.path(), List.of());
            int room = MOST_LINES - shown;
            List<DiffLine> lines = lines(file, own, room + 1);
            if (lines.size() > room) {
                cut.add(file.path());
                lines = lines.subList(0, room);
            }
            shown += lines.size();
            files.put(file, file(file, own, lines, shown <= MOST_LINES_OPEN));
        }
        String leftOut = (cut.isEmpty()
                        ? ""
                        : String.format(
                                Locale.ROOT,
                                "This page shows at most %,d lines of a diff. Left out, in part or whole: %s. ",
                                MOST_LINES,
                                DisplayText.list(cut)))
                + (patch.hasMore()
                        ? "The diff is over " + (MOST_READ >> 20)
                                + " MB, and the files after the last one here are left out. "
                        : "");
        return new AnnotatedDiff(
                patches.stream()
                        .map(file -> Objects.requireNonNull(files.get(file)))
                        .toList(),
                leftOut.strip());
    }

    public long added() {
        return files.stream().mapToLong(DiffFile::added).sum();
    }

    public long removed() {
        return files.stream().mapToLong(DiffFile::removed).sum();
    }

    private static DiffFile file(FilePatch file, List<Review.Remark> remarks, List<DiffLine> lines, boolean open) {
        Set<Review.Remark> placed =
                lines.stream().flatMap(line -> line.remarks().stream()).collect(Collectors.toSet());
        String about = file.lines().stream()
                .filter(line -> line.kind() == FilePatch.Kind.HEADER
                        && ABOUT_FILE.matcher(line.text()).matches())
                .map(line -> line.text()
                        .replaceFirst("^(new|deleted) file.*", "$1")
                        .replaceFirst("^Binary.*", "binary")
                        .replaceFirst("^rename ", "moved "))
                .collect(Collectors.joining(", "));
        return new DiffFile(
                file.path(),
                about,
                file.count(FilePatch.Kind.ADDED),
                file.count(FilePatch.Kind.REMOVED),
                open,
                remarks.stream().anyMatch(remark -> remark.tone() == Review.Tone.WARN),
                remarks.stream().filter(remark -> !placed.contains(remark)).toList(),
                lines);
    }

    private static List<DiffLine> lines(FilePatch file, List<Review.Remark> remarks, int most) {
        var lines = new ArrayList<DiffLine>();
        int before = 0;
        int after = 0;
        for (FilePatch.Line line : file.lines()) {
            if (lines.size() == most) {
                break;
            }
            Matcher hunk = HUNK.matcher(line.text());
            if (line.kind() == FilePatch.Kind.HUNK && hunk.lookingAt()) {
                before = Integer.parseInt(hunk.group(1));
                after = Integer.parseInt(hunk.group(2));
                lines.add(new DiffLine("hunk", null, null, DisplayText.cut(line.text(), LONGEST_LINE), List.of()));
            } else if (line.kind() != FilePatch.Kind.HEADER && !line.text().startsWith("\\")) {
                Integer old = line.kind() == FilePatch.Kind.ADDED ? null : before++;
                Integer now = line.kind() == FilePatch.Kind.REMOVED ? null : after++;
                String code = line.text().replaceFirst("^.", "").replaceFirst("\r\\z", "");
                lines.add(new DiffLine(
                        EnumNames.of(line.kind()),
                        old,
                        now,
                        DisplayText.cut(code, LONGEST_LINE),
                        remarks.stream()
                                .filter(remark -> Objects.equals(remark.line(), now))
                                .toList()));
            }
        }
        return lines;
    }
}
