package sheldon.epic;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import sheldon.io.Disk;
import sheldon.io.Frontmatter;
import sheldon.launcher.Eventually;
import sheldon.testing.CliRun;
import sheldon.testing.Client;
import sheldon.testing.OnScenario;
import sheldon.testing.ScriptedMission;

class PromotionTest extends OnScenario {
    private static final String FILE = ".epics/shop/epic.md";

    @BeforeEach
    void plan() {
        project.client()
                .call(
                        "epic_create",
                        "epic_id",
                        "shop",
                        "brief",
                        "Fix the shop",
                        "body",
                        "Found: *nothing*.\n\n---\n\nMore.",
                        "issues",
                        List.of(
                                Map.of(
                                        "title",
                                        "Store the answer",
                                        "rationale",
                                        "It is one short.\n---\nassertions: []\n---",
                                        "acceptance_sketch",
                                        List.of("answer.txt holds 42"),
                                        "out_of_scope",
                                        List.of("the question"),
                                        "tags",
                                        List.of("db")),
                                Map.of("title", "Serve it", "depends_on", List.of(1)),
                                Map.of("title", "Document it", "depends_on", List.of(2))));
    }

    @Test
    void theDraftCarriesTheIssueAndTheEpicChangesInTwoLines() {
        repo.write("go.mod", "module shop\n").commit("Plan");

        JsonNode answer = project.client().call("epic_promote_issue", "epic_id", "SH", "issue_id", 1);

        String id = answer.get("mission_id").asText();
        String draft = repo.read(answer.get("contract_path").asText());
        assertThat(answer.get("epic_id").asText() + answer.get("issue_id")).isEqualTo("shop1");
        assertThat(draft)
                .isEqualTo(answer.get("draft").asText())
                .contains("Goal: Store the answer", "It is one short.", "- answer.txt holds 42", "- the question");
        assertThat(Frontmatter.of(draft)).isEmpty();
        assertThat(answer.at("/stack/test_command").asText()).isEqualTo("go test ./...");
        assertThat(repo.git("diff", "-U0").lines().filter(line -> line.matches("[+-] .*")))
                .containsExactly(
                        "-    status: proposed",
                        "-    promoted_mission_id: null",
                        "+    status: promoted",
                        "+    promoted_mission_id: " + id);
    }

    @Test
    void anEpicOfTheTypeScriptSheldonIsPromotedWithItsTextKept() {
        String file = ".epics/01MAC0ECAPP5AZK319QVMB0VKF/epic.md";
        String before = repo.withExistingProject().read(file);

        JsonNode answer = project.client().call("epic_promote_issue", "epic_id", "01MAC0ECAP", "issue_id", 2);

        assertThat(answer.get("draft").asText())
                .contains("An empty file is read as zero.", "an empty answer.txt is an error");
        assertThat(repo.read(file))
                .isEqualTo(before.replace("status: proposed", "status: promoted")
                        .replace("null\n", answer.get("mission_id").asText() + "\nformat: 1\n"));
    }

    @Test
    void tagsAndThePlansLanguageReachTheValidator() {
        repo.write("plan.md", "1. Migrate the schema in `db/up.py`\n2. Other\n")
                .write("go.mod", "")
                .commit("Plan");
        String epic = CliRun.run(repo.environment(), "epic", "import", "plan.md", "--json")
                .json()
                .get("epic_id")
                .asText();

        ScriptedMission mission = project.existing(project.client()
                .call("epic_promote_issue", "epic_id", epic, "issue_id", 1, "goal", "Another goal")
                .get("mission_id")
                .asText());

        JsonNode state = mission.approved().worked().ran().call("read").get("state");
        assertThat(state.get("goal").asText()).isEqualTo("Another goal");
        assertThat(state.at("/epic/focus")
                        .valueStream()
                        .map(focus -> focus.asText().replaceFirst(":.*", "")))
                .containsExactly("migration", "db", "Python");
        assertThat(promote(1).call("read").at("/state/epic/focus").toString()).contains("db: ", "Go: ");
    }

    @Test
    void anIssuesDependenciesBecomeItsMissionsAndTheOrderIsSpelledOut() {
        assertThat(refusal(3)).contains("in this order: 1 (Store the answer), 2 (Serve it)");
        assertThat(repo.project().missions()).doesNotExist();

        ScriptedMission first = promote(1, "isolation", "worktree");
        ScriptedMission second =
                promote(2, "isolation", "worktree").checks("test -f served").approved();

        assertThat(second.last().get("waiting").asText()).contains(first.id());
        first.approved().worked().validated().merged();
        assertThat(project.client()
                        .call("dispatch", "epic_id", "shop")
                        .at("/started/0/mission_id")
                        .asText())
                .isEqualTo(second.id());
    }

    @Test
    void aDeclinedOrUnknownIssueIsNotPromotedNorIsOneThatNeedsADeclinedOne() {
        project.client().call("epic_update", "epic_id", "shop", "issues", Map.of("id", 1, "status", "declined"));

        assertThat(refusal(1)).contains("it was declined");
        assertThat(refusal(2)).contains("1 (Store the answer), which was declined");
        assertThat(refusal(9)).contains("Its issues are: 1, 2, 3");
    }

    @Test
    void aDependencyThatAColleaguePromotedIsNamedAndNotWaitedFor() {
        repo.write(
                FILE,
                repo.read(FILE)
                        .replaceFirst("proposed", "promoted")
                        .replaceFirst("null\n    dep", "01ELSEWHERE\n    dep"));

        JsonNode answer = project.client().call("epic_promote_issue", "epic_id", "shop", "issue_id", 2);

        assertThat(answer.get("depends_on")).isEmpty();
        assertThat(answer.at("/notes/0").asText()).contains("1 (Store the answer)", "this clone does not have");
        assertThat(refusal(1)).contains("this clone does not have");
    }

    @Test
    void aSecondPromotionNamesTheMissionAndTheWayOn() {
        ScriptedMission mission = promote(1);
        assertThat(refusal(1)).contains(mission.id(), "resume");

        mission.aborted();
        assertThat(refusal(1)).contains("from=" + mission.id());

        ScriptedMission again = project.mission("from", mission.id());
        assertThat(promote(2).checks("false").refusal("approve")).contains("waits for " + again.id());
    }

    @Test
    void processesThatPromoteAtOnceMakeOneMission() {
        List<Client> servers =
                Stream.generate(() -> Client.spawn(repo.environment())).limit(3).toList();
        servers.forEach(server -> server.call("epic_list"));

        List<Client.Pending> calls = servers.stream()
                .map(server -> server.start("epic_promote_issue", "epic_id", "shop", "issue_id", 1))
                .toList();

        assertThat(calls.stream().map(call -> call.answer().isError())).containsExactlyInAnyOrder(false, true, true);
        assertThat(missions()).hasSize(1);
        servers.forEach(Client::close);
    }

    @Test
    void aKillBetweenTheMissionAndTheEpicIsMadeGoodByTheNextPromotion() {
        String before = repo.read(FILE);
        // The log is written last in making a mission. As a pipe with no reader, it holds the server there.
        repo.script(
                ".git/hooks/reference-transaction",
                "for draft in .missions/.0*; do mkfifo \"$draft/events.jsonl\"; done 2>/dev/null; exit 0");
        try (Client doomed = Client.spawn(repo.environment())) {
            doomed.start("epic_promote_issue", "epic_id", "shop", "issue_id", 1);
            Eventually.holds(() -> assertThat(missions()).hasSize(1));
            doomed.process().destroyForcibly();
        }
        repo.sh("rm .git/hooks/reference-transaction && find .missions -type p -delete");
        assertThat(repo.read(FILE)).isEqualTo(before);

        ScriptedMission mission = promote(1);

        assertThat(missions()).containsExactly(mission.id());
        assertThat(repo.read(FILE)).contains("promoted_mission_id: " + mission.id());
    }

    @Test
    void aNewEpicUnderAnOldNameGetsMissionsOfItsOwn() {
        ScriptedMission old = promote(1);
        Disk.delete(repo.project().epics().resolve("shop"));
        plan();

        assertThat(promote(1).id()).isNotEqualTo(old.id());
    }

    @Test
    void anEpicThatCannotBeRewrittenRefusesBeforeThereIsAMission() {
        repo.write(
                FILE,
                "---\nbrief: b\nissues:\n  - {id: 1, title: a, status: &s proposed}\n  - {id: 2, title: b, status: *s}\n---\n");

        assertThat(refusal(1)).contains("anchors");
        assertThat(missions()).isEmpty();
    }

    static Stream<Arguments> placesOfTheEpic() {
        return Stream.of("checkout", "worktree")
                .flatMap(isolation -> Stream.of(
                                "true",
                                "git add .epics",
                                "git add .epics && git commit -qm Plan",
                                "git switch -qc plan && git add .epics && git commit -qm Plan")
                        .map(command -> Arguments.of(isolation, command)));
    }

    @ParameterizedTest
    @MethodSource("placesOfTheEpic")
    void theEditedEpicStopsNoStepAndStaysThePersons(String isolation, String command) {
        repo.sh(command);
        String branch = repo.git("branch", "--show-current");
        ScriptedMission mission = promote(1, "isolation", isolation).approved();
        promote(2);
        String edited = repo.read(FILE);

        mission.wrote("answer.txt", "42\n").workspace().sh("git add -A && git commit -qm 'Everything in sight'");
        mission.handedOff().validated().merged();

        assertThat(repo.git("diff", "--name-only", "main^", "main")).isEqualTo("answer.txt");
        assertThat(repo.git("branch", "--show-current")).isEqualTo(branch);
        assertThat(repo.read(FILE)).isEqualTo(edited);
    }

    private ScriptedMission promote(int issue, Object... more) {
        Object[] arguments = Stream.concat(Stream.of("epic_id", "shop", "issue_id", issue), Stream.of(more))
                .toArray();
        return project.existing(project.client()
                .call("epic_promote_issue", arguments)
                .get("mission_id")
                .asText());
    }

    private String refusal(int issue) {
        return project.client().refusal("epic_promote_issue", "epic_id", "shop", "issue_id", issue);
    }

    private List<String> missions() {
        return project.client().call("list").get("missions").findValuesAsText("id");
    }
}
