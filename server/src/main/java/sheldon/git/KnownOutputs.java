package sheldon.git;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import sheldon.io.Exec;

/** The short answers to the latest questions that name commits by their full hashes, and so have one answer for ever. */
final class KnownOutputs {
    private static final int MOST_KEPT = 64;
    private static final int LONGEST = 64 << 10;
    private static final Map<List<Object>, byte[]> OUTPUTS = new ConcurrentHashMap<>();

    private KnownOutputs() {}

    /** As {@link Git#stream}, for a command that reads nothing but these revisions. */
    static void stream(Git git, List<String> revisions, String input, Exec.Sink sink, String... arguments) {
        if (!revisions.stream().allMatch(RefFiles::isHash)) {
            git.stream(input, sink, arguments);
            return;
        }
        List<Object> question = List.of(Project.commonGitFolder(git.folder()), input, List.of(arguments));
        byte[] known = OUTPUTS.get(question);
        if (known != null) {
            replay(known, sink);
            return;
        }
        var start = new ByteArrayOutputStream();
        git.stream(
                input,
                in -> {
                    start.writeBytes(in.readNBytes(LONGEST));
                    sink.read(new SequenceInputStream(new ByteArrayInputStream(start.toByteArray()), in));
                },
                arguments);
        if (start.size() < LONGEST) {
            if (OUTPUTS.size() >= MOST_KEPT) {
                OUTPUTS.clear();
            }
            OUTPUTS.put(question, start.toByteArray());
        }
    }

    private static void replay(byte[] output, Exec.Sink sink) {
        try {
            sink.read(new ByteArrayInputStream(output));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
