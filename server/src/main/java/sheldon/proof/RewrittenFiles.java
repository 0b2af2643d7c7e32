package sheldon.proof;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.regex.Pattern;
import sheldon.git.Git;
import sheldon.git.TrackedText;
import sheldon.io.Hashes;

/** Of the files that a run writes, tells those that it also read, such as a database, from those that it wrote afresh. */
final class RewrittenFiles {
    private static final int MOST_FILES = 200;
    private static final int COMPARED_BYTES = 64 << 10;
    private static final Pattern DATABASE = Pattern.compile("(?i).*\\.(db|sqlite3?|db3|duckdb|rdb)");
    private static final Pattern GENERATED = Pattern.compile(
            "(.*/)?(node_modules|site-packages|[^/]*\\.egg-info)/.*|.*\\.([cm]?[jt]s|map|css|html|class|o|so|jar)");
    private static final Pattern CODE = Pattern.compile(
            ".*\\.([cm]?[jt]sx?|py|go|rs|rb|java|kt|scala|cs|swift|c|cc|cpp|php|exs?|dart|lua|pl|sh|bash|bats)");

    private final Git git;
    private final Map<String, Content> before = new HashMap<>();

    /** The hash is of the file's start. */
    private record Content(long size, String hash) {}

    /** To be made before the run. */
    RewrittenFiles(Git git, Collection<String> paths) {
        this.git = git;
        paths.stream()
                .filter(path -> DATABASE.matcher(path).matches()
                        || (!GENERATED.matcher(path).matches()
                                && UncommittedFileSignals.buildFolder(path).isEmpty()))
                .limit(MOST_FILES)
                .forEach(path -> before.put(path, content(path, COMPARED_BYTES)));
    }

    /** It is a database, or it was added to, or it has changed and the project's code names it. */
    boolean wasRead(String path) {
        Content old = before.get(path);
        if (old == null) {
            return false;
        }
        Content now = content(path, COMPARED_BYTES);
        boolean addedTo = old.size() > 0
                && now.size() > old.size()
                && content(path, (int) Math.min(old.size(), COMPARED_BYTES))
                        .hash()
                        .equals(old.hash());
        return DATABASE.matcher(path).matches() || addedTo || (!now.equals(old) && isNamedInCode(path));
    }

    private boolean isNamedInCode(String path) {
        return TrackedText.filesWith(git, path.substring(path.lastIndexOf('/') + 1)).stream()
                .anyMatch(CODE.asMatchPredicate());
    }

    private Content content(String path, int bytes) {
        Path file = git.folder().resolve(path);
        if (!Files.isRegularFile(file)) {
            return new Content(0, "");
        }
        try (InputStream in = Files.newInputStream(file)) {
            return new Content(
                    Files.size(file),
                    HexFormat.of().formatHex(Hashes.digest("SHA-256").digest(in.readNBytes(bytes))));
        } catch (IOException e) {
            return new Content(0, "");
        }
    }
}
