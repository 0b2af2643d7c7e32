package sheldon.git;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import sheldon.io.EnvironmentException;
import sheldon.io.TextFiles;

/** Where a ref has been. */
final class Reflog {
    private static final Pattern FILE_LINE =
            Pattern.compile("\\p{XDigit}+ (\\p{XDigit}+) [^\t]*> (\\d{1,12}) \\S+\t?(.*)");
    private static final Pattern LOG_LINE = Pattern.compile("(\\p{XDigit}+) \\S*@\\{(\\d{1,12})} ?(.*)");

    private Reflog() {}

    /** A move to a commit, with git's word for its cause, such as "commit: Fix it". */
    record Move(String commit, String cause) {}

    /** For HEAD or a ref's full name; empty where git keeps no log. */
    static List<Move> since(Git git, String ref, Instant time) {
        if (!RefFiles.areUsed(git)) {
            String log = git.attempt(
                            "log",
                            "--walk-reflogs",
                            "--no-show-signature",
                            "--date=unix",
                            "--format=%H %gD %gs",
                            ref,
                            "--")
                    .out();
            return parse(log.lines(), LOG_LINE, time);
        }
        Path log = RefFiles.folderOf(git, ref).resolve("logs").resolve(ref);
        try (BufferedReader reader = TextFiles.stream(Files.newInputStream(log))) {
            return parse(reader.lines(), FILE_LINE, time);
        } catch (NoSuchFileException e) {
            return List.of();
        } catch (IOException e) {
            throw EnvironmentException.of("read", log, e);
        }
    }

    private static List<Move> parse(Stream<String> lines, Pattern format, Instant time) {
        return lines.map(format::matcher)
                .filter(line -> line.matches()
                        && Long.parseLong(line.group(2)) >= time.getEpochSecond()
                        && !line.group(1).matches("0+"))
                .map(line -> new Move(line.group(1), line.group(3)))
                .toList();
    }
}
