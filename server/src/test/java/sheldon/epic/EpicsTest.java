package sheldon.epic;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import sheldon.testing.CliRun;
import sheldon.testing.OnClient;

class EpicsTest extends OnClient {
    private static final String OLD = "01MAC0ECAPP5AZK319QVMB0VKF";

    @Test
    void anEpicOfTheTypeScriptSheldonOpensWholeAndReadingWritesNothing() {
        repo.withExistingProject().commit("Existing");

        JsonNode epic = client.call("epic_read", "epic_id", "01mac0eca");

        assertThat(epic.get("created_at").asText()).isEqualTo("2026-12-21T09:55:37.943Z");
        assertThat(epic.at("/issues/0/acceptance_sketch/1").asText()).isEqualTo("the allowed range is stated: 0 to 99");
        assertThat(epic.at("/issues/0/promoted_mission_id").asText()).isEqualTo("01MAC0ED9JE581JMH3KEHEJJ0Y");
        assertThat(epic.at("/issues/1/promoted_mission_id").isNull()).isTrue();
        assertThat(client.call("epic_list", "status", "proposed")
                        .at("/epics/0/promoted")
                        .asInt())
                .isEqualTo(1);
        assertThat(client.call("epic_list", "status", "declined").get("count").asInt())
                .isZero();
        assertThat(repo.git("status", "--porcelain", "--ignored")).isEmpty();
    }

    @Test
    void aCycleOrAnUnknownDependencyIsRefusedByName() {
        assertThat(client.refusal("epic_create", "brief", "b", "issues", List.of(issue("Store", 2), issue("Serve", 1))))
                .contains("1 (Store) → 2 (Serve) → 1");
        assertThat(client.refusal("epic_create", "brief", "b", "issues", List.of(issue("Store", 7))))
                .contains("1 (Store) depends on issue 7");
        assertThat(client.refusal(
                        "epic_create", "brief", "b", "issues", List.of(Map.of("title", "t", "acceptance", "x"))))
                .contains("`acceptance`");
        assertThat(repo.project().epics()).doesNotExist();
    }

    @Test
    void anExistingEpicIsNeverOverwritten() {
        client.call("epic_create", "brief", "first", "epic_id", "shop");

        assertThat(client.refusal("epic_create", "brief", "second", "epic_id", "SHOP"))
                .contains("exists already");
        assertThat(client.call("epic_read", "epic_id", "shop").get("brief").asText())
                .isEqualTo("first");
        assertThat(repo.git("status", "--porcelain", "-uall")).isEqualTo("?? .epics/shop/epic.md");
    }

    @Test
    void anIdCannotLeaveTheEpicsFolder() {
        repo.write("out/epic.md", "---\nbrief: b\nissues: []\n---\n").sh("mkdir .epics && ln -s ../out .epics/link");

        for (String id :
                List.of("../out", "..", "a/b", repo.root().resolve("out").toString(), "link")) {
            client.refusal("epic_create", "brief", "b", "epic_id", id);
            client.refusal("epic_update", "epic_id", id, "body", "changed");
        }
        assertThat(repo.read("out/epic.md")).doesNotContain("changed");
    }

    @Test
    void aDamagedEpicIsReportedBesideTheSoundOnes() {
        repo.withExistingProject()
                .write(".epics/torn/epic.md", "---\nbrief: b\nissues:\n  - id: 1\n")
                .write(
                        ".epics/odd/epic.md",
                        "---\nbrief: b\nissues:\n  - id: 1\n    title: t\n    status: maybe\n---\n")
                .write(".epics/newer/epic.md", "---\nformat: 2\n---\n")
                .write(".epics/bare/notes.md", "");

        CliRun list = CliRun.run(repo.environment(), "epic", "list");

        assertThat(list.exit()).isEqualTo(1);
        assertThat(list.out()).contains(OLD);
        assertThat(list.err())
                .contains(
                        ".epics/torn/epic.md:1:",
                        ".epics/odd/epic.md:6:",
                        "newer Sheldon",
                        ".epics/bare/epic.md is missing");
        assertThat(client.call("epic_list").get("problems")).hasSize(4);
    }

    @Test
    void anUpdateChangesWhatItNamesAndKeepsAllThatAPersonWrote() {
        repo.write(".epics/e/epic.md", """
                # Our epic

                ---
                # agreed on Monday
                Brief: Fix the shop, fixes #12
                Owner: {team: web, code: 010}
                issues:
                  # the urgent one
                  - id: 1
                    title: One # short
                    Status: Proposed # for now
                    estimate: 3d
                    tags: [db]

                  - {id: 2, title: Two}
                # the end
                ---
                Free text.

                ---
                More.
                """.replace("\n", "\r\n"));

        JsonNode epic = client.call(
                "epic_update",
                "epic_id",
                "e",
                "issues",
                List.of(
                        Map.of("id", 1, "status", "declined", "tags", List.of()),
                        Map.of("id", 2, "rationale", "a\n---\nb"),
                        issue("Three", 2)));

        assertThat(epic.findValuesAsText("status")).containsExactly("declined", "proposed", "proposed");
        assertThat(epic.at("/issues/2/id").asInt()).isEqualTo(3);
        assertThat(client.call("epic_read", "epic_id", "e")).isEqualTo(epic);
        assertThat(repo.read(".epics/e/epic.md"))
                .startsWith("# Our epic\n")
                .contains(
                        "# agreed on Monday",
                        "fixes #12",
                        "Owner: {team: web, code: 010}",
                        "# the urgent one",
                        "# short",
                        "# for now",
                        "estimate: 3d",
                        "# the end",
                        "format: 1")
                .endsWith("---\nFree text.\n\n---\nMore.\n");
    }

    @Test
    void onlyAPromotionPromotesAndAPromotedIssueNoLongerChanges() {
        repo.withExistingProject();

        assertThat(client.refusal("epic_update", "epic_id", OLD, "issues", Map.of("id", 1, "status", "proposed")))
                .contains("already a mission");
        assertThat(client.refusal("epic_update", "epic_id", OLD, "issues", Map.of("id", 2, "status", "promoted")))
                .contains("epic_promote_issue");
        JsonNode issues = client.call("epic_read", "epic_id", OLD).get("issues");
        assertThat(client.call("epic_update", "epic_id", OLD, "issues", issues).get("issues"))
                .isEqualTo(issues);
    }

    private static Map<String, Object> issue(String title, Integer... dependsOn) {
        return Map.of("title", title, "depends_on", List.of(dependsOn));
    }

    @Test
    void aSentenceThatSomeoneTypedIsNotCutAtAHash() {
        repo.write(
                ".epics/e/epic.md", "---\nbrief: B\nissues:\n- id: 1\n  title: Skip # lines\n  tags: db # why\n---\n");

        Issue issue = new Epics(repo.project()).read("e").issue(1);

        assertThat(issue.title()).isEqualTo("Skip # lines");
        assertThat(issue.tags()).containsExactly("db");
    }
}
