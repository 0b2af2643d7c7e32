package sheldon.brain;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import org.jspecify.annotations.Nullable;
import sheldon.io.Disk;
import sheldon.io.EnvironmentException;
import sheldon.io.FileVersion;
import sheldon.io.ParseException;
import sheldon.io.RefusalException;
import sheldon.io.TextFiles;

/**
 * One file of entries, and what was last read from it. When the file has only grown, which a checksum of the old part
 * shows, only the new lines are parsed.
 */
final class BrainFile {
    static final int MAX_BYTES = 64 << 20;
    static final int MAX_LINES = 200_000;
    static final int MAX_LINE = 100_000;
    private static final int PROBLEMS_SHOWN = 10;

    private final Path file;
    private final String name;
    private final Map<String, BrainLine> lastById = new LinkedHashMap<>();
    private final List<String> problems = new ArrayList<>();
    private @Nullable FileVersion stamp;
    private int lines;
    private int unreadable;
    /** Why the file as a whole cannot be read, which then stands for its unreadable lines. */
    private @Nullable String wrongFormat;
    /** How much was read, if that ended with a whole line; else 0. */
    private long resumeAt;

    private long checksum;

    BrainFile(Path file, String name) {
        this.file = file;
        this.name = name;
    }

    String name() {
        return name;
    }

    /** The last line of each id, in the order of their first lines. */
    Map<String, BrainLine> lines() {
        return lastById;
    }

    List<String> problems() {
        if (wrongFormat != null) {
            return List.of(wrongFormat);
        }
        return unreadable == problems.size()
                ? problems
                : Stream.concat(
                                problems.stream(),
                                Stream.of(name + ": " + (unreadable - problems.size()) + " more lines cannot be read."))
                        .toList();
    }

    boolean isStale() {
        return !FileVersion.of(file).equals(stamp);
    }

    void refresh() {
        FileVersion now = FileVersion.of(file);
        if (now.equals(stamp)) {
            return;
        }
        stamp = null;
        requireRoom(now.size(), 0);
        try (var channel = FileChannel.open(file);
                var in = new CheckedInputStream(Channels.newInputStream(channel), new CRC32C())) {
            if (!skipsWhatWasRead(in)) {
                forget();
                channel.position(0);
                in.getChecksum().reset();
            }
            resumeAt = 0;
            resumeAt = readLines(TextFiles.stream(in)) ? channel.position() : 0;
            checksum = in.getChecksum().getValue();
        } catch (NoSuchFileException e) {
            forget();
        } catch (IOException e) {
            throw EnvironmentException.of("read", file, e);
        }
        stamp = now;
    }

    /** The caller holds the brain's lock. */
    void append(List<String> more) {
        String text = String.join("\n", more);
        requireRoom(FileVersion.of(file).size() + text.getBytes(UTF_8).length + 2, lines + more.size());
        convertToUtf8();
        Disk.append(file, text);
    }

    private boolean skipsWhatWasRead(CheckedInputStream in) throws IOException {
        var buffer = new byte[1 << 16];
        for (long left = resumeAt; left > 0; ) {
            int read = in.read(buffer, 0, (int) Math.min(left, buffer.length));
            if (read < 0) {
                return false;
            }
            left -= read;
        }
        return resumeAt > 0 && in.getChecksum().getValue() == checksum;
    }

    /** Returns whether the last line was whole. Unlike {@code readLine}, it never holds more than the longest line allowed. */
    private boolean readLines(Reader reader) throws IOException {
        var buffer = new char[1 << 13];
        var line = new StringBuilder();
        char previous = '\n';
        for (int read = reader.read(buffer); read > 0; read = reader.read(buffer)) {
            int start = 0;
            for (int i = 0; i < read; i++) {
                if (buffer[i] == '\r' || buffer[i] == '\n') {
                    if (buffer[i] == '\r' || previous != '\r') {
                        take(line.append(buffer, start, i - start).toString());
                        line.setLength(0);
                    }
                    start = i + 1;
                }
                previous = buffer[i];
            }
            line.append(buffer, start, line.length() > MAX_LINE ? 0 : read - start);
        }
        if (!line.isEmpty()) {
            take(line.toString());
        }
        return previous == '\n';
    }

    private void take(String text) {
        lines++;
        requireRoom(0, lines);
        try {
            if (text.length() > MAX_LINE) {
                throw new RefusalException("over the limit of " + MAX_LINE + " characters");
            }
            if (!text.isBlank()) {
                BrainLine line = LineFormat.read(TextFiles.normalize(text));
                lastById.put(line.id(), line);
            }
        } catch (RefusalException e) {
            if (unreadable == 0 && lastById.isEmpty()) {
                wrongFormat = WrongFormat.of(text)
                        .map(cause -> name + ":" + lines + ": " + cause
                                + ". Until then, lines that cannot be read are kept but not used.")
                        .orElse(null);
            }
            if (unreadable++ < PROBLEMS_SHOWN) {
                problems.add(
                        name + ":" + lines + ": " + (e instanceof ParseException bad ? bad.reason() : e.getMessage())
                                + ". The line is kept but not used; fix or remove it.");
            }
        }
    }

    private void forget() {
        lastById.clear();
        problems.clear();
        lines = 0;
        unreadable = 0;
        wrongFormat = null;
        resumeAt = 0;
    }

    private void requireRoom(long bytes, int count) {
        if (bytes > MAX_BYTES || count > MAX_LINES) {
            throw new RefusalException(name + " has reached the limit of " + (MAX_BYTES >> 20) + " MB or " + MAX_LINES
                    + " lines. Move its oldest lines to another file.");
        }
    }

    /** UTF-8 added to a file that an editor saved as UTF-16 could never be read back. */
    private void convertToUtf8() {
        if (!Files.exists(file)) {
            return;
        }
        try (InputStream in = Files.newInputStream(file)) {
            Charset charset = TextFiles.charset(in.readNBytes(64));
            if (!charset.equals(UTF_8)) {
                Disk.write(file, TextFiles.normalize(Files.readString(file, charset)));
            }
        } catch (IOException e) {
            throw EnvironmentException.of("convert to UTF-8", file, e);
        }
    }
}
