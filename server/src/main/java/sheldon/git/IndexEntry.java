package sheldon.git;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import sheldon.io.EnvironmentException;
import sheldon.io.Hashes;

/** A path as the index has it. */
public record IndexEntry(String path, String mode, String blob) {
    private static final int LARGEST_TEXT = 8 << 20;

    /** Reads a field of {@code ls-files -v --stage}. */
    static IndexEntry parse(String field) {
        String[] parts = field.split(" ", 4);
        return new IndexEntry(field.substring(field.indexOf('\t') + 1), parts[1], parts[2]);
    }

    public boolean isFile() {
        return mode.startsWith("100");
    }

    public boolean isExecutable() {
        return mode.equals("100755");
    }

    public boolean isSubmodule() {
        return mode.equals("160000");
    }

    /**
     * Whether the file's bytes are those that a fresh checkout would give, line ends aside. Git's own comparison trusts
     * time stamps, and looks through a clean filter, which may drop anything.
     */
    public boolean isAsCheckedOut(Git git) {
        Path file = git.folder().resolve(path);
        try {
            long size = Files.size(file);
            if (hasTheBytesOf(file)) {
                return true;
            }
            if (size <= LARGEST_TEXT) {
                byte[] unix =
                        Files.readString(file, ISO_8859_1).replace("\r\n", "\n").getBytes(ISO_8859_1);
                if (blob.equals(hash(header(unix.length), new ByteArrayInputStream(unix)))) {
                    return true;
                }
            }
            var fresh = new StringBuilder();
            git.stream("", in -> fresh.append(hash("", in)), "cat-file", "--filters", "--path=" + path, blob);
            return hash("", Files.newInputStream(file)).contentEquals(fresh);
        } catch (IOException e) {
            throw EnvironmentException.of("read", file, e);
        }
    }

    boolean hasTheBytesOf(Path file) {
        try {
            return blob.equals(hash(header(Files.size(file)), Files.newInputStream(file)));
        } catch (IOException e) {
            throw EnvironmentException.of("read", file, e);
        }
    }

    private static String header(long size) {
        return "blob " + size + "\0";
    }

    private String hash(String header, InputStream content) throws IOException {
        MessageDigest digest = Hashes.digest(blob.length() == 40 ? "SHA-1" : "SHA-256");
        digest.update(header.getBytes(UTF_8));
        try (var in = new DigestInputStream(content, digest)) {
            in.transferTo(OutputStream.nullOutputStream());
        }
        return HexFormat.of().formatHex(digest.digest());
    }
}
