package sheldon.mission;

import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import sheldon.io.Json;
import sheldon.mission.state.Mission;
import sheldon.mission.store.MissionFolder;
import sheldon.mission.tokens.TokenUsage;
import sheldon.mission.view.PersonsNextStep;
import sheldon.mission.view.ProbeLines;
import sheldon.mission.view.ResultsAnswer;
import sheldon.proof.Colour;
import sheldon.proof.Evidence;

/**
 * All that can be shown of one mission. {@code read}, {@code sheldon status} and the terminal UI show this, and read no
 * file of their own. It takes no lock, so it answers while checks run.
 *
 * @param running the check that is running now
 * @param waiting why the missions that it depends on keep it from starting
 * @param next what the person can do now
 * @param work empty at {@link DetailLevel#BRIEF}
 */
public record MissionDetails(
        DetailLevel level,
        ObjectNode state,
        @Nullable Path workspace,
        @Nullable String running,
        @Nullable String waiting,
        String next,
        TokenUsage tokens,
        MissionWork work) {
    private static final int LISTED_FILES = 50;
    private static final int LISTED_FAILURES = 5;

    /** An assertion's colour on the base and in the latest run; null where it has not run. */
    record Row(String id, @Nullable Colour before, @Nullable Colour after) {}

    static MissionDetails of(Missions missions, Mission mission, DetailLevel level, Viewer viewer) {
        MissionFolder folder = missions.folder(mission.id());
        boolean brief = level == DetailLevel.BRIEF;
        return new MissionDetails(
                level,
                brief
                        ? mission.json().retain("id", "goal", "phase", "branch", "current_role", "updated_at", "reason")
                        : mission.json(),
                missions.workspace(mission).orElse(null),
                folder.running().orElse(null),
                missions.waiting(mission).orElse(null),
                PersonsNextStep.of(mission, missions.shortId(mission.id())),
                TokenUsage.of(folder),
                brief ? MissionWork.NOT_READ : MissionWork.of(missions, mission, level, viewer));
    }

    /** The fields of {@code read}. One with nothing to say is left out. */
    @JsonValue
    public ObjectNode json() {
        ObjectNode json = Json.object().set("state", state);
        put(json, "workspace", workspace);
        put(json, "running", running);
        put(json, "waiting", waiting);
        put(json, "tokens", tokens);
        if (level != DetailLevel.BRIEF) {
            putTexts(json);
            putRuns(json);
        }
        return json;
    }

    private void putTexts(ObjectNode json) {
        put(json, "token_estimate", work.tokenEstimate());
        put(json, "contract", work.contract());
        put(
                json,
                "request",
                state.path("requests")
                        .valueStream()
                        .reduce((earlier, later) -> later)
                        .orElse(null));
        put(json, "config", work.config());
        put(json, "diff_stat", work.diffStat());
        put(
                json,
                "uncommitted",
                work.uncommitted().isEmpty()
                        ? null
                        : work.uncommitted().stream().limit(LISTED_FILES).toList());
        put(json, "handoff_summary", work.handoffSummary());
        put(json, "findings", work.findings());
        if (level == DetailLevel.FULL) {
            put(
                    json,
                    "approval",
                    work.approval() == null ? null : work.approval().text());
            put(json, "events", work.events());
        }
    }

    private void putRuns(ObjectNode json) {
        if (work.hasRun()) {
            put(
                    json,
                    "checks",
                    work.checks().stream()
                            .map(row -> new Row(row.id(), row.colourBefore(), row.colourAfter()))
                            .toList());
        }
        Evidence latest = work.latest();
        if (latest != null) {
            put(json, "signals", latest.signals());
            put(json, "probes", work.probes().map(ProbeLines::summary).orElse(null));
            put(
                    json,
                    "results",
                    level == DetailLevel.FULL
                            ? latest.results()
                            : ResultsAnswer.of(
                                    latest.blocking().stream()
                                            .limit(LISTED_FAILURES)
                                            .toList(),
                                    Set.of()));
        }
    }

    private static void put(ObjectNode json, String name, @Nullable Object value) {
        if (value != null) {
            json.set(name, Json.tree(value));
        }
    }
}
