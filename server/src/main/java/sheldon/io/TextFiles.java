package sheldon.io;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CoderResult;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;

/** The one reader of files that people save: UTF-8 or UTF-16, with or without a BOM, with any line ends. */
public final class TextFiles {
    /** The most that a contract, config, epic, plan or skill may hold. */
    public static final int MAX_BYTES = 4 << 20;

    private static final int SNIFF = 64;
    private static final char BOM = 0xFEFF;

    private TextFiles() {}

    /** The file's text with LF line ends. A legacy code page is refused by line: guessing one could change a command. */
    public static String read(Path file) {
        return readIfPresent(file)
                .orElseThrow(() -> new RefusalException("There is no file " + file + ". Check the path."));
    }

    public static Optional<String> readIfPresent(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return Optional.of(decode(in.readNBytes(MAX_BYTES + 1)));
        } catch (NoSuchFileException e) {
            return Optional.empty();
        } catch (ParseException e) {
            throw e.in(file);
        } catch (IOException e) {
            throw EnvironmentException.of("read", file, e);
        }
    }

    /** A text that is packed with a class. */
    public static String resource(Class<?> owner, String name) {
        try (InputStream in = Objects.requireNonNull(owner.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static String decode(byte[] bytes) {
        if (bytes.length > MAX_BYTES) {
            throw new ParseException(
                    1, "the text is over the limit of " + (MAX_BYTES >> 20) + " MB. Shorten or split it.");
        }
        Charset charset = charset(bytes);
        var chars = CharBuffer.allocate(bytes.length);
        CoderResult result = charset.newDecoder().decode(ByteBuffer.wrap(bytes), chars, true);
        String text = normalize(chars.flip().toString());
        if (result.isError()) {
            throw new ParseException(
                    lineAt(text, text.length()),
                    "this line is not " + charset + "; the file seems to use a legacy code page. Save it as UTF-8.");
        }
        if (text.indexOf(0) >= 0) {
            throw new ParseException(
                    lineAt(text, text.indexOf(0)),
                    "a NUL byte: the file is binary, damaged or UTF-32. Save it as UTF-8.");
        }
        return text;
    }

    /** Drops a BOM and turns CRLF and CR into LF. */
    public static String normalize(String text) {
        int start = 0;
        while (start < text.length() && text.charAt(start) == BOM) {
            start++;
        }
        return text.substring(start).replace("\r\n", "\n").replace('\r', '\n');
    }

    /** For files of any size. Bytes that cannot be decoded become U+FFFD, for the caller to judge. */
    public static BufferedReader stream(InputStream source) throws IOException {
        var in = new BufferedInputStream(source);
        in.mark(SNIFF);
        Charset charset = charset(in.readNBytes(SNIFF));
        in.reset();
        var reader = new BufferedReader(new InputStreamReader(in, charset));
        reader.mark(1);
        if (reader.read() != BOM) {
            reader.reset();
        }
        return reader;
    }

    /** The encoding that a file's first bytes show: by a BOM, or by the zero bytes that ASCII has in UTF-16. */
    public static Charset charset(byte[] start) {
        int pairs = Math.min(start.length, SNIFF) / 2;
        if (pairs == 0) {
            return UTF_8;
        }
        int mark = ((start[0] & 0xFF) << 8) | (start[1] & 0xFF);
        int[] zeros = new int[2];
        for (int i = 0; i < pairs * 2; i++) {
            zeros[i % 2] += start[i] == 0 ? 1 : 0;
        }
        if (mark == 0xFFFE || mark == 0xFEFF) {
            return mark == 0xFFFE ? UTF_16LE : UTF_16BE;
        }
        // Some characters, emoji among them, have a zero byte on the other side. UTF-32 has many on both.
        int most = Math.max(zeros[0], zeros[1]);
        boolean wide = most * 2 > pairs && Math.min(zeros[0], zeros[1]) * 3 < most;
        return !wide ? UTF_8 : zeros[1] == most ? UTF_16LE : UTF_16BE;
    }

    private static int lineAt(String text, int index) {
        return 1 + (int) text.chars().limit(index).filter(c -> c == '\n').count();
    }
}
