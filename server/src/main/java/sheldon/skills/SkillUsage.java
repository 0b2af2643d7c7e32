package sheldon.skills;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import sheldon.io.Disk;
import sheldon.io.DisplayText;
import sheldon.io.EnvironmentException;
import sheldon.io.Json;
import sheldon.io.ParseException;
import sheldon.io.Progress;
import sheldon.io.SheldonException;

/** When skills were used in the last 30 days, as Claude Code's transcripts show it. */
final class SkillUsage {
    static final Duration MONTH = Duration.ofDays(30);

    /** A longer line holds an image or a whole file, not a use; it is passed over without being held. */
    private static final int MAX_LINE_BYTES = 4 << 20;

    private static final Pattern TYPED = Pattern.compile(
            "\\s*(?:<command-message>[^<]*</command-message>\\s*)?<command-name>/?([^<]+)</command-name>");

    private record Use(Instant time, String folder) {}

    /** By name, then by id: a forked conversation repeats the lines of the one it came from. */
    private final Map<String, Map<String, Use>> uses = new HashMap<>();

    private int transcripts;

    private SkillUsage() {}

    static SkillUsage read(Path claudeFolder, Instant now, Progress progress, Consumer<String> problems) {
        var files = new ArrayList<Path>();
        collect(Disk.real(claudeFolder.resolve("projects")), now.minus(MONTH), files, problems);
        var usage = new SkillUsage();
        long unreported = 0;
        for (Path file : files) {
            try (InputStream in = Files.newInputStream(file)) {
                unreported += usage.readLines(in);
                usage.transcripts++;
            } catch (IOException e) {
                problems.accept(SheldonException.describe(EnvironmentException.of("read", file, e)));
            }
            if (unreported > 256 << 20) {
                progress.report("read " + usage.transcripts + " of " + DisplayText.count(files.size(), "transcript"));
                unreported = 0;
            }
        }
        return usage;
    }

    /** Null where there are no transcripts, which is not the same as no use. A project's skill counts only there. */
    @Nullable
    Integer count(List<String> names, Instant since, @Nullable Path project) {
        if (transcripts == 0) {
            return null;
        }
        return (int) names.stream()
                .flatMap(name -> uses.getOrDefault(name, Map.of()).values().stream())
                .filter(use -> !use.time().isBefore(since))
                .filter(use -> project == null || (use.folder() + "/").startsWith(project + "/"))
                .count();
    }

    private static void collect(Path folder, Instant since, List<Path> files, Consumer<String> problems) {
        try {
            for (Path path : Disk.list(folder)) {
                if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
                    collect(path, since, files, problems);
                } else if (path.toString().endsWith(".jsonl")
                        && Files.isRegularFile(path)
                        && path.toFile().lastModified() >= since.toEpochMilli()) {
                    files.add(path);
                }
            }
        } catch (EnvironmentException e) {
            problems.accept(SheldonException.describe(e));
        }
    }

    /** Works on bytes, one to a character, so that only the few lines that matter are decoded and parsed. */
    private long readLines(InputStream in) throws IOException {
        var buffer = new byte[1 << 16];
        var line = new ByteArrayOutputStream();
        long total = 0;
        for (int size = in.read(buffer); size >= 0; size = in.read(buffer)) {
            String chunk = new String(buffer, 0, size, ISO_8859_1);
            for (int start = 0; start < size; ) {
                int end = chunk.indexOf('\n', start);
                if (line.size() <= MAX_LINE_BYTES) {
                    line.write(buffer, start, (end < 0 ? size : end) - start);
                }
                if (end < 0) {
                    break;
                }
                readLine(line);
                line.reset();
                start = end + 1;
            }
            total += size;
        }
        readLine(line);
        return total;
    }

    private void readLine(ByteArrayOutputStream bytes) {
        String line = bytes.size() > MAX_LINE_BYTES ? "" : bytes.toString(ISO_8859_1);
        if (line.contains("\"Skill\"") || line.contains("<command-name>")) {
            try {
                readEntry(Json.parse(bytes.toString(UTF_8)));
            } catch (ParseException | DateTimeParseException ignored) {
                // A line that is still being written, or one that is not a message, records no use.
            }
        }
    }

    private void readEntry(JsonNode entry) {
        JsonNode content = entry.at("/message/content");
        String type = entry.path("type").asText();
        if (type.equals("assistant")) {
            for (JsonNode block : content) {
                if (block.path("name").asText().equals("Skill")) {
                    add(block.at("/input/skill").asText().replaceFirst("^/", ""), block.path("id"), entry);
                }
            }
        } else if (type.equals("user")) {
            Matcher typed = TYPED.matcher((content.isArray() ? content.at("/0/text") : content).asText());
            if (typed.lookingAt()) {
                add(typed.group(1), entry.path("uuid"), entry);
            }
        }
    }

    private void add(String name, JsonNode id, JsonNode entry) {
        var use = new Use(
                Instant.parse(entry.path("timestamp").asText()),
                entry.path("cwd").asText());
        uses.computeIfAbsent(name, key -> new HashMap<>()).putIfAbsent(id.asText(), use);
    }
}
