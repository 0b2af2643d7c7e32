package sheldon.report;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import sheldon.git.Change;
import sheldon.io.EnumNames;
import sheldon.io.SheldonException;
import sheldon.io.TextFiles;
import sheldon.mission.Missions;
import sheldon.mission.state.Mission;
import sheldon.mission.state.MissionStats;
import sheldon.mission.state.Phase;
import sheldon.mission.state.ShortIds;
import sheldon.mission.state.Verdict;
import sheldon.mission.store.MissionFolder;
import sheldon.mission.tokens.TokenUsage;

/**
 * How one mission went, from its own records.
 *
 * @param seconds from its creation to its end, or until now
 * @param built the start of the Worker's last summary
 * @param files what it changed; null where its commits cannot be found
 * @param requests what the person asked for after approval
 * @param caveats what the Validator doubts although it passed the work
 * @param failedAssertions the checks that were red in any round
 */
public record Retro(
        String missionId,
        @JsonIgnore String shortId,
        String goal,
        Phase phase,
        long seconds,
        @Nullable String baseBranch,
        @Nullable String mergeCommit,
        @Nullable String reason,
        @Nullable String built,
        @Nullable List<String> files,
        List<Round> rounds,
        List<String> failedAssertions,
        List<String> signals,
        long passesRefused,
        int mergeRejections,
        List<String> leftUndone,
        List<String> requests,
        List<String> caveats,
        boolean accepted,
        boolean validatorSkipped,
        TokenUsage tokens) {

    /** A verdict, with the start of its findings. */
    public record Round(Verdict verdict, @Nullable String findings) {}

    public static Retro of(Missions missions, String id, Instant now) {
        Mission mission = missions.get(id);
        MissionFolder folder = missions.folder(mission.id());
        MissionStats facts = MissionStats.of(mission);
        return new Retro(
                mission.id(),
                ShortIds.of(missions.all()).cut(mission.id()),
                Excerpts.goal(mission.goal()),
                mission.phase(),
                Math.max(
                        0,
                        Duration.between(mission.createdAt(), mission.endedAt().orElse(now))
                                .toSeconds()),
                mission.baseBranch().orElse(null),
                mission.mergeCommit().orElse(null),
                quote(() -> mission.reason().or(() -> olderAbortReason(mission, folder))),
                quote(() -> folder.handoffSummary().map(text -> text.split("\n## (?:Left undone|Discovered)\n", 2)[0])),
                files(missions, mission),
                rounds(mission, folder),
                facts.failedAssertions(),
                facts.signals(),
                ProjectReport.passesRefused(folder),
                facts.mergeRejections(),
                facts.leftUndone(),
                mission.signOff().requests(),
                mission.signOff().caveats(),
                mission.signOff().accepted(),
                mission.signOff().validatorSkipped(),
                TokenUsage.of(folder));
    }

    @JsonProperty
    public String paragraph() {
        return new RetroParagraph(this).text();
    }

    /** The TypeScript Sheldon kept the reason only as the last findings. */
    private static Optional<String> olderAbortReason(Mission mission, MissionFolder folder) {
        String mark = "Aborted: ";
        return folder.findings()
                .filter(text -> mission.phase() == Phase.ABORTED && text.startsWith(mark))
                .map(text -> text.substring(mark.length()));
    }

    private static @Nullable List<String> files(Missions missions, Mission mission) {
        try {
            return missions.changes(mission).files().stream().map(Change::path).toList();
        } catch (SheldonException gone) {
            return null;
        }
    }

    private static List<Round> rounds(Mission mission, MissionFolder folder) {
        var rounds = new ArrayList<Round>();
        for (JsonNode run : mission.json().path("validation_runs")) {
            // Only the name counts: the TypeScript Sheldon stored absolute paths, and the project may have moved.
            Optional<Path> file = Optional.of(run.path("findings_path").asText().replaceFirst("(?s).*[/\\\\]", ""))
                    .filter(name -> name.matches("\\d+\\.md"))
                    .map(folder.path().resolve("validations")::resolve);
            EnumNames.parse(Verdict.class, run.path("verdict").asText())
                    .ifPresent(verdict ->
                            rounds.add(new Round(verdict, quote(() -> file.flatMap(TextFiles::readIfPresent)))));
        }
        return rounds;
    }

    /** If a file cannot be read, only its quotation is left out. */
    private static @Nullable String quote(Supplier<Optional<String>> text) {
        try {
            return text.get()
                    .map(Excerpts::quote)
                    .filter(quote -> !quote.isEmpty())
                    .orElse(null);
        } catch (SheldonException unreadable) {
            return null;
        }
    }
}
