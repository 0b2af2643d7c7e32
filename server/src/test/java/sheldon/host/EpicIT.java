package sheldon.host;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import sheldon.testing.Repo;
import sheldon.testing.ScriptedMission;

/** Epics in the real Claude Code. */
class EpicIT extends OnHost {
    private static final String PROMOTING = "Each point of the acceptance sketch";

    @Test
    void anEpicGoesFromABriefToAMergedMission() {
        List<Map<String, Object>> issues = List.of(
                Map.of(
                        "title",
                        "Correct the answer",
                        "rationale",
                        "It is one short",
                        "acceptance_sketch",
                        List.of("answer.txt holds 42"),
                        "tags",
                        List.of("migration")),
                Map.of("title", "Serve it", "depends_on", List.of(1)),
                Map.of("title", "Document it", "depends_on", List.of(1)));
        String epic = Turn.last("\"id\":\"(\\w{26})\",\"brief\"");
        host.script(
                        "BRIEF",
                        MissionScripts.awaited("sheldon:epic-planner", "CUT it up"),
                        Turn.sheldon("epic_read", "epic_id", Turn.last("Epic (\\w{26})")))
                .script(
                        "CUT",
                        Turn.together(
                                MissionScripts.awaited("Explore", "WHERE is it kept?"),
                                MissionScripts.awaited("Explore", "HOW is it tested?")),
                        Turn.sheldon("epic_create", "brief", "A right answer", "issues", issues),
                        Turn.say("Epic " + Turn.last("\"epic_id\":\"(\\w{26})\"")))
                .script("WHERE", Turn.say("In answer.txt"))
                .script("HOW", Turn.say("Not at all"))
                .script(
                        PROMOTING,
                        Turn.sheldon("epic_promote_issue", "epic_id", epic, "issue_id", 1),
                        Turn.sheldon(
                                "write_contract",
                                "mission_id",
                                Turn.MISSION,
                                "contract",
                                ScriptedMission.contractOf("", ScriptedMission.ANSWER_CHECK)))
                .script(MissionScripts.APPROVED, MissionScripts.toTheMerge())
                .script("WORK", MissionScripts.writing("answer.txt", "42\n"))
                .script("JUDGE", MissionScripts.judging("pass"));

        Run planning = host.prompt("/sheldon:epic-new BRIEF");
        String id = planning.call("epic_create").json().get("epic_id").asText();
        Run promoting = host.continueWith("/sheldon:epic-promote " + id + " 1");
        Run running = host.continueWith("/sheldon:mission-approve");

        Request planner = planning.requests("CUT").get(0);
        assertThat(planner.model()).contains("opus");
        assertThat(planner.tools()).noneMatch(tool -> tool.matches("Write|Edit|Bash|.*promote.*"));
        assertThat(planning.requests("CUT").get(1).conversation()).contains("In answer.txt", "Not at all");
        assertThat(promoting.requests(PROMOTING).get(0).conversation()).contains("Name the break");
        assertThat(promoting.call("epic_promote_issue").json().get("draft").asText())
                .contains("It is one short", "answer.txt holds 42");
        assertThat(running.calls("JUDGE")
                        .get(0)
                        .json()
                        .at("/state/epic/focus/0")
                        .asText())
                .startsWith("migration: ");
        assertThat(host.calls()).noneMatch(ToolCall::isError);

        Repo repo = host.project();
        assertThat(repo.git("show", "main:answer.txt")).isEqualTo("42");
        assertThat(repo.read(".epics/" + id + "/epic.md"))
                .contains("promoted_mission_id: "
                        + running.call("merge").json().get("mission_id").asText());
        assertThat(repo.git("status", "--short", "-uall")).isEqualTo("?? .epics/" + id + "/epic.md");
    }

    @Test
    void thePlannerReadsAPlanThatTheCommandIsUnsureOf() {
        host.project().write("plan.md", "# Shop\n\nFirst we store it, and then we serve it.\n");
        host.script(
                        "each run makes a new epic",
                        Turn.bash("sheldon epic import --dry-run plan.md"),
                        MissionScripts.awaited("sheldon:epic-planner", "READ plan.md"))
                .script(
                        "READ plan",
                        Turn.sheldon("epic_create", "brief", "Shop", "issues", List.of(Map.of("title", "Store it"))),
                        Turn.say("Stored"));

        Run importing = host.prompt("/sheldon:epic-import plan.md");

        assertThat(importing.call("Bash").text()).contains("unsure");
        assertThat(importing.call("epic_create").json().has("epic_id")).isTrue();
    }

    @Test
    void aPlanIsImportedAndListed() {
        host.project().write("my plan.md", "# Shop\n\n1. Store it\n2. Serve it\n");
        host.script("each run makes a new epic", Turn.bash("sheldon epic import 'my plan.md'"))
                .script("Promoted means that", Turn.sheldon("epic_list", "status", "proposed"));

        Run importing = host.prompt("/sheldon:epic-import my plan.md");
        Run listing = host.prompt("/sheldon:epic-list --status proposed");

        assertThat(importing.call("Bash").text()).contains("Shop: 2 issues");
        assertThat(listing.call("epic_list").json().at("/epics/0/proposed").asInt())
                .isEqualTo(2);
    }
}
