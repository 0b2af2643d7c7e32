package sheldon.scan.audit;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import sheldon.git.Project;
import sheldon.git.WorkingCopy;
import sheldon.io.DisplayText;
import sheldon.io.EnvironmentException;
import sheldon.io.Progress;
import sheldon.scan.Secrets;

/** One audit: the files that could be published, then the history. */
public final class Audit {
    private static final Pattern ARCHIVE =
            Pattern.compile("(?is).*\\.(?:zip|jar|war|whl|t?gz|bz2|xz|zst|7z|rar|docx|xlsx|pptx)");

    private final Project project;
    private final Secrets secrets;
    private final Progress progress;
    private final ThrottledProgress pulse;
    private final FindingCollector tally = new FindingCollector();
    private final LineStream lines = new LineStream();
    private final Detector detector;
    private final EnvironmentVariables variables;
    private final List<String> nested = new ArrayList<>();
    private final int allowed;
    private long files;
    private long archives;

    /** @param allow the config's {@code allow_secrets}, which covers findings of every part */
    public Audit(Project project, List<String> allow, Progress progress) {
        this.project = project;
        this.secrets = new Secrets(allow);
        this.allowed = allow.size();
        this.progress = progress;
        this.pulse = new ThrottledProgress(progress);
        this.detector = new Detector(secrets, tally::add);
        this.variables = new EnvironmentVariables(secrets);
    }

    /** Audits the project's root, or a folder below it. Only a repository's root has a history, and files to ignore. */
    public AuditReport run(Path folder, boolean withHistory) {
        boolean repository = project.isRepository() && folder.equals(project.root());
        List<String> paths = repository ? new WorkingCopy(project.git()).files() : walk(folder);
        progress.report("Reading " + DisplayText.count(paths.size(), "file"));
        paths.stream().sorted().forEach(path -> read(path, paths.size()));
        variables.missing().forEach(finding -> tally.add(AuditCategory.VARIABLES, finding));

        boolean history = repository && withHistory;
        long commits = 0;
        if (history) {
            progress.report("Reading the history");
            commits = new HistoryScan(project.git(), secrets, tally, pulse).read();
        }
        List<AuditReport.Section> parts = Arrays.stream(AuditCategory.values())
                .map(part -> tally.section(part, part != AuditCategory.HISTORY || history))
                .toList();
        AuditVerdict verdict =
                Collections.max(parts.stream().map(AuditReport.Section::verdict).toList());
        return new AuditReport(verdict, files, commits, parts, notes(repository));
    }

    private void read(String path, int total) {
        Supplier<String> soFar =
                () -> "Files: " + files + " of " + total + ", reading " + DisplayText.line(Secrets.mask(path), 200);
        try {
            Path file = project.root().resolve(path);
            var kind = Files.readAttributes(file, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
            if (kind.isDirectory()) {
                nested.add(Secrets.mask(path));
                return;
            }
            files++;
            archives += ARCHIVE.matcher(path).matches() ? 1 : 0;
            detector.name(path);
            if (kind.isSymbolicLink()) {
                detector.line(path, 1, Files.readSymbolicLink(file).toString());
            } else if (kind.isRegularFile()) {
                readLines(file, path, soFar);
            }
        } catch (NoSuchFileException e) {
            // Deleted or outside a sparse checkout, it is the history's to report; unless its name is not UTF-8.
            if (path.indexOf(0xFFFD) >= 0) {
                unreadable(path);
            }
        } catch (IOException | InvalidPathException e) {
            unreadable(path);
        }
    }

    private void readLines(Path file, String path, Supplier<String> soFar) throws IOException {
        LineStream.Visitor uses = variables.reader(path);
        try (InputStream in = Files.newInputStream(file)) {
            lines.read(in, (number, text, binary) -> {
                pulse.beat(soFar);
                if (binary) {
                    detector.secrets(path, number, text);
                } else {
                    detector.line(path, number, text);
                    uses.line(number, text, false);
                }
            });
        }
    }

    private void unreadable(String path) {
        detector.unread(AuditCategory.SECRETS, "unreadable-file", path);
    }

    private List<String> walk(Path folder) {
        var paths = new ArrayList<String>();
        try {
            Files.walkFileTree(folder, new SimpleFileVisitor<>() {
                @Override
                public FileVisitResult preVisitDirectory(Path below, BasicFileAttributes attributes) {
                    return below.endsWith(".git") ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
                }

                @Override
                public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                    paths.add(project.relative(file));
                    return FileVisitResult.CONTINUE;
                }

                @Override
                public FileVisitResult visitFileFailed(Path file, IOException cause) {
                    unreadable(project.relative(file));
                    return FileVisitResult.CONTINUE;
                }
            });
        } catch (IOException e) {
            throw EnvironmentException.of("list", folder, e);
        }
        return paths;
    }

    private List<String> notes(boolean repository) {
        var notes = new ArrayList<String>();
        if (!repository) {
            notes.add("This folder is not the root of a git repository: all its files were read, and no history.");
        }
        if (!nested.isEmpty()) {
            notes.add("Scan these repositories inside it on their own: " + DisplayText.list(nested) + ".");
        }
        if (allowed > 0) {
            notes.add("Not reported: what allow_secrets covers (" + DisplayText.count(allowed, "item") + ").");
        }
        if (archives > 0) {
            notes.add("Not unpacked: " + DisplayText.count(archives, "compressed file") + ".");
        }
        return notes;
    }
}
