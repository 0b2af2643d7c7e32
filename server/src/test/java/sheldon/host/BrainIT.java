package sheldon.host;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import sheldon.testing.ScriptedMission;

/** The brain in the real Claude Code. */
class BrainIT extends OnHost {
    private static final String LEARNING = "the server's own record";

    @Test
    void whatOneMissionsWorkerDiscoveredReachesTheNextOnesPlanning() {
        String discovery = "Parsers of answers need a final line end";
        Turn[] work = MissionScripts.writing("answer.txt", "42\n");
        host.script("PLAN", MissionScripts.planning(ScriptedMission.contractOf("", ScriptedMission.ANSWER_CHECK)))
                .script(MissionScripts.APPROVED, MissionScripts.toTheMerge())
                .script(
                        "WORK",
                        work[0],
                        work[1],
                        work[2],
                        Turn.sheldon(
                                "handoff",
                                "mission_id",
                                MissionScripts.OWN_MISSION,
                                "summary",
                                "Do the work",
                                "discovered",
                                List.of(discovery)))
                .script("JUDGE", MissionScripts.judging("pass"))
                .script(
                        LEARNING,
                        Turn.sheldon("read", "mission_id", Turn.last("The mission: (\\w{26})"), "detail", "full"),
                        Turn.sheldon(
                                "brain_observe",
                                "type",
                                "lesson",
                                "topic",
                                "answer file",
                                "evidence",
                                Turn.MISSION,
                                "text",
                                Turn.last("\"facts\":.*?\"discovered\":\\[\"([^\"]+)\"")),
                        Turn.sheldon(
                                "brain_observe",
                                "type",
                                "strategy",
                                "topic",
                                "small steps",
                                "text",
                                "Change one thing",
                                "outcome",
                                Map.of("mission_id", Turn.MISSION)))
                .script("NEXT", Turn.sheldon("create", "goal", "Write a parser for the answer"));

        host.prompt("/sheldon:mission-new PLAN");
        String id = host.continueWith("/sheldon:mission-approve")
                .call("merge")
                .json()
                .get("mission_id")
                .asText();
        // Each in a conversation of its own, so that only the files can carry the lesson.
        Run learning = host.prompt("/sheldon:brain-learn " + id);
        Run next = host.prompt("/sheldon:mission-new NEXT");

        assertThat(learning.call("brain_observe")
                        .json()
                        .at("/entry/outcome/validator_passes_first_try")
                        .asBoolean())
                .isTrue();
        assertThat(next.requests("NEXT").get(0).conversation()).doesNotContain(discovery);
        assertThat(next.call("create").json().get("lessons").findValuesAsText("text"))
                .containsExactly(discovery);
        assertThat(host.project().git("status", "--short")).isEmpty();
    }

    @Test
    void theCommandsThatReadTheBrainReachIt() {
        String line =
                "{\"id\":\"%s\",\"type\":\"lesson\",\"topic\":\"linting\",\"text\":\"Run the linter before %<s handoff\"}\n";
        host.project().write(".sheldon/brain/seed.jsonl", line.formatted("each") + line.formatted("every"));
        host.script(
                        "A whole sentence is a good topic",
                        Turn.sheldon("brain_recall", "topic", Turn.last("arguments: (.+)")))
                .script("Give the counts from", Turn.sheldon("brain_list"))
                .script("Shared words do not make", Turn.bash("sheldon brain dedup --json"));

        assertThat(host.prompt("/sheldon:brain-recall lint the code")
                        .call("brain_recall")
                        .json()
                        .get("count")
                        .asInt())
                .isEqualTo(2);
        assertThat(host.prompt("/sheldon:brain-list")
                        .call("brain_list")
                        .json()
                        .at("/summary/active")
                        .asInt())
                .isEqualTo(2);
        assertThat(host.prompt("/sheldon:brain-dedup").call("Bash").text()).contains("\"overlap\"", "each", "every");
    }
}
