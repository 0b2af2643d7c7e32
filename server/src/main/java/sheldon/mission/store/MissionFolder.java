package sheldon.mission.store;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;
import sheldon.git.Project;
import sheldon.io.Disk;
import sheldon.io.DisplayText;
import sheldon.io.EnumNames;
import sheldon.io.EnvironmentException;
import sheldon.io.FileVersion;
import sheldon.io.Json;
import sheldon.io.Lock;
import sheldon.io.ParseException;
import sheldon.io.TextFiles;
import sheldon.io.Times;
import sheldon.mission.state.Event;
import sheldon.mission.state.EventKind;
import sheldon.mission.state.Mission;
import sheldon.mission.state.Role;
import sheldon.mission.state.Verdict;
import sheldon.proof.Evidence;

/** The files under {@code .missions/<id>/}. They are for reading: no decision to merge rests on them. */
public final class MissionFolder {
    private final Path path;

    public MissionFolder(Project project, String id) {
        this.path = project.missions().resolve(id);
    }

    public Path path() {
        return path;
    }

    public Path contract() {
        return path.resolve("contract.md");
    }

    /** Tools name containers and databases after the folder, so its name is unique, and has only a-z and 0-9. */
    public Path worktree() {
        String id = path.getFileName().toString().toLowerCase(Locale.ROOT);
        return Files.exists(oldWorktree())
                ? oldWorktree()
                : path.resolve(Project.WORKTREE + id.substring(Math.max(0, id.length() - 8)));
    }

    /** Where the first release put every worktree. */
    public Path oldWorktree() {
        return path.resolve(Project.WORKTREE);
    }

    /** The files that the checks wrote on the base, each under its check's id. */
    public Path baselineArtifacts() {
        return path.resolve("artifacts/baseline");
    }

    /** The same for the latest run on the work, or on its merge with a base that had moved. */
    public Path lastArtifacts() {
        return path.resolve("artifacts/last");
    }

    public Path state() {
        return path.resolve("state.json");
    }

    public Path numbered(String kind, int number, String ending) {
        return path.resolve(kind).resolve(String.format(Locale.ROOT, "%03d", number) + ending);
    }

    /** The Validator's latest findings, or the reason for an abort. */
    public Optional<String> findings() {
        return latest("validations", ".md").flatMap(TextFiles::readIfPresent);
    }

    /** What the Worker said at its latest handoff. */
    public Optional<String> handoffSummary() {
        return latest("handoffs", ".md").flatMap(TextFiles::readIfPresent);
    }

    /** The run on the base commit, before any work. */
    public Optional<Evidence> baseline() {
        return readable(evidence("baseline"), Evidence.class);
    }

    /** The latest run on the mission's work. */
    public Optional<Evidence> latestEvidence() {
        return latest("evidence", ".json").flatMap(file -> readable(file, Evidence.class));
    }

    public Path evidence(String name) {
        return path.resolve("evidence").resolve(name + ".json");
    }

    public List<Event> events() {
        return lines("events.jsonl")
                .flatMap(line -> {
                    try {
                        return Stream.of(Json.parse(line, Event.class));
                    } catch (ParseException e) {
                        return Stream.empty();
                    }
                })
                .toList();
    }

    /** The log is a courtesy: a step that has been saved is not failed for want of a line in it. */
    public void log(EventKind event, String detail) {
        try {
            Disk.note(
                    path.resolve("events.jsonl"),
                    Json.compact(new Event(Times.now(), event.toString(), DisplayText.line(detail, 500))));
        } catch (EnvironmentException e) {
            LoggerFactory.getLogger(MissionFolder.class).warn(e.getMessage());
        }
    }

    /** Records a file that the Worker wrote, relative to its workspace. */
    public void touch(String relative) {
        if (!relative.contains("\n")) {
            Disk.note(path.resolve("touched.list"), relative);
        }
    }

    /** When the Worker last wrote a file, in the file system's nanoseconds. */
    public long lastTouch() {
        return FileVersion.of(path.resolve("touched.list")).modifiedNanos();
    }

    /** The files that the Worker wrote, relative to its workspace. */
    public Set<String> touched(Path workspace) {
        return lines("touched.list")
                .filter(line -> !line.isEmpty() && line.indexOf(0) < 0)
                .map(line -> workspace.resolve(line).normalize())
                .filter(file -> file.startsWith(workspace))
                .map(file -> workspace.relativize(file).toString())
                .collect(Collectors.toSet());
    }

    public void checkpoint(Mission mission, Role stopped) {
        List<Verdict> verdicts = mission.verdicts();
        ObjectNode checkpoint = Json.object()
                .put("mission_id", mission.id())
                .put("phase", mission.phase().toString())
                .put("timestamp", Times.timestamp(Times.now()))
                .put(
                        "last_validator_verdict",
                        verdicts.isEmpty() ? null : EnumNames.of(verdicts.get(verdicts.size() - 1)))
                .put("stopped", stopped.toString());
        Lock.run(path.resolve(".checkpoint.lock"), () -> {
            int last = latest("checkpoints", ".json").map(MissionFolder::number).orElse(0);
            Disk.write(numbered("checkpoints", last + 1, ".json"), Json.pretty(checkpoint));
        });
    }

    public Optional<JsonNode> lastCheckpoint() {
        return latest("checkpoints", ".json").flatMap(file -> readable(file, JsonNode.class));
    }

    /** The check that is running now, in any process. */
    public Optional<String> running() {
        return TextFiles.readIfPresent(runningFile())
                .map(text -> text.split(" ", 2))
                .filter(parts -> parts.length == 2
                        && parts[0].matches("\\d{1,9}")
                        && ProcessHandle.of(Long.parseLong(parts[0])).isPresent())
                .map(parts -> parts[1]);
    }

    public Path runningFile() {
        return path.resolve("running");
    }

    private Optional<Path> latest(String kind, String ending) {
        return Disk.list(path.resolve(kind)).stream()
                .filter(file -> file.getFileName().toString().matches("\\d{1,9}" + Pattern.quote(ending)))
                .max(Comparator.comparingInt(MissionFolder::number));
    }

    private static int number(Path file) {
        return Integer.parseInt(file.getFileName().toString().replaceFirst("\\D.*", ""));
    }

    private Stream<String> lines(String name) {
        try (BufferedReader reader = TextFiles.stream(Files.newInputStream(path.resolve(name)))) {
            return reader.lines().toList().stream();
        } catch (NoSuchFileException e) {
            return Stream.empty();
        } catch (IOException e) {
            throw EnvironmentException.of("read", path.resolve(name), e);
        }
    }

    public static <T> Optional<T> readable(Path file, Class<T> type) {
        try {
            return Json.read(file, type);
        } catch (ParseException e) {
            return Optional.empty();
        }
    }
}
