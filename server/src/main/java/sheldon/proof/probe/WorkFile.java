package sheldon.proof.probe;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import sheldon.io.TextFiles;

/**
 * A changed file as it lies in the workspace. Its text turns back into the very same bytes.
 *
 * @param mark the byte order mark, which is no part of the text
 */
record WorkFile(String path, Charset charset, String mark, String text) {
    private static final int LARGEST = 1 << 20;

    /** Empty for what cannot be probed: a link, a huge file, or one in a folder that cannot be written. */
    static Optional<WorkFile> read(Path root, String path) {
        Path file = root.resolve(path);
        try {
            boolean usable = Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
                    && Files.size(file) <= LARGEST
                    && Files.isWritable(file.resolveSibling("."));
            return usable ? Optional.of(of(path, Files.readAllBytes(file))) : Optional.empty();
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    static WorkFile of(String path, byte[] bytes) {
        Charset guess = TextFiles.charset(bytes);
        Charset charset = Arrays.equals(new String(bytes, guess).getBytes(guess), bytes) ? guess : ISO_8859_1;
        String text = new String(bytes, charset);
        String mark = text.startsWith("\uFEFF") ? "\uFEFF" : "";
        return new WorkFile(path, charset, mark, text.substring(mark.length()));
    }

    byte[] bytes(String content) {
        return (mark + content).getBytes(charset);
    }
}
