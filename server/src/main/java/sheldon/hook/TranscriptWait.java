package sheldon.hook;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import sheldon.io.Json;
import sheldon.io.ParseException;

/** The host writes transcripts in batches, so a subagent's last turn can reach the file after the news of its stop. */
final class TranscriptWait {
    private static final Duration PATIENCE = Duration.ofSeconds(2);
    private static final Duration POLL = Duration.ofMillis(25);
    private static final int TAIL_BYTES = 1 << 20;

    private TranscriptWait() {}

    /** Waits, briefly, until the transcript ends with a reply that calls no tool. */
    static void awaitIn(Path transcript) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (isBehind(transcript) && System.nanoTime() - deadline < 0) {
            java.util.concurrent.locks.LockSupport.parkNanos(POLL.toNanos());
        }
    }

    private static boolean isBehind(Path transcript) {
        try (InputStream in = Files.newInputStream(transcript)) {
            in.skipNBytes(Math.max(0, Files.size(transcript) - TAIL_BYTES));
            List<String> lines = new String(in.readAllBytes(), UTF_8).lines().toList();
            for (int i = lines.size() - 1; i >= 0; i--) {
                JsonNode line = Json.parse(lines.get(i));
                if (line.has("message")) {
                    List<String> blocks = line.at("/message/content").findValuesAsText("type");
                    return !line.path("type").asText().equals("assistant")
                            || !blocks.contains("text")
                            || blocks.contains("tool_use");
                }
            }
            return true;
        } catch (ParseException e) {
            return true;
        } catch (IOException e) {
            return false;
        }
    }
}
