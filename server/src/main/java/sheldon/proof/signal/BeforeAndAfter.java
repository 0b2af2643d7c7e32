package sheldon.proof.signal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import sheldon.git.Blobs;
import sheldon.git.Change;
import sheldon.git.Git;
import sheldon.io.TextFiles;

/** Reads files as they were before the work and as they are after it, for what a diff without context cannot tell. */
final class BeforeAndAfter {
    private static final Pattern HEADER = Pattern.compile("\\p{XDigit}+ (\\w+) (\\d+)");

    private final Git git;
    private final String from;
    private final String to;

    BeforeAndAfter(Git git, String from, String to) {
        this.git = git;
        this.from = from;
        this.to = to;
    }

    /** The file before the work; empty text if there was none. */
    String before(String path) {
        var text = new StringBuilder();
        new Blobs(git).stream(request(from, path), in -> next(in).ifPresent(text::append));
        return text.toString();
    }

    /** Hears both versions of a file. A side where the file is absent is empty text. */
    @FunctionalInterface
    interface Reader {
        void read(Change change, String before, String after);
    }

    /** One git process for all the files, and none for no file. It answers with those that it cannot read. */
    List<Change> read(List<Change> changes, Reader reader) {
        var unread = new ArrayList<Change>();
        if (!changes.isEmpty()) {
            String requests = changes.stream()
                    .map(change -> request(from, change.path()) + request(to, change.path()))
                    .collect(Collectors.joining());
            new Blobs(git).stream(requests, in -> {
                for (Change change : changes) {
                    Optional<String> before = next(in);
                    Optional<String> after = next(in);
                    if (before.isEmpty() || after.isEmpty() || !canAsk(change.path())) {
                        unread.add(change);
                    } else {
                        reader.read(change, before.get(), after.get());
                    }
                }
            });
        }
        return unread;
    }

    /** Those of the paths that were files with some text before the work. */
    Set<String> existing(List<String> paths) {
        var found = new HashSet<String>();
        if (!paths.isEmpty()) {
            new Blobs(git)
                    .stream(paths.stream().map(path -> request(from, path)).collect(Collectors.joining()), in -> {
                        for (String path : paths) {
                            if (!next(in).equals(Optional.of(""))) {
                                found.add(path);
                            }
                        }
                    });
        }
        return found;
    }

    private static String request(String commit, String path) {
        return commit + ":" + (canAsk(path) ? path : "") + "\n";
    }

    private static boolean canAsk(String path) {
        return path.chars().noneMatch(Character::isISOControl);
    }

    /** The next answer's text: empty text for what is no file, and nothing for a file over the limit. */
    private static Optional<String> next(InputStream in) throws IOException {
        var line = new ByteArrayOutputStream();
        for (int b = in.read(); b >= 0 && b != '\n'; b = in.read()) {
            line.write(b);
        }
        Matcher header = HEADER.matcher(line.toString(UTF_8));
        if (!header.matches()) {
            return Optional.of("");
        }
        long size = Long.parseLong(header.group(2));
        byte[] bytes = in.readNBytes((int) Math.min(size, TextFiles.MAX_BYTES));
        for (long left = size - bytes.length + 1; left > 0; left -= TextFiles.MAX_BYTES) {
            in.readNBytes((int) Math.min(left, TextFiles.MAX_BYTES));
        }
        if (!header.group(1).equals("blob")) {
            return Optional.of("");
        }
        return size > bytes.length
                ? Optional.empty()
                : Optional.of(TextFiles.normalize(new String(bytes, TextFiles.charset(bytes))));
    }
}
