package sheldon.mission;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import sheldon.app.Sheldon;
import sheldon.io.Json;
import sheldon.io.TextFiles;
import sheldon.testing.Client;
import sheldon.testing.Repo;
import sheldon.testing.Scenario;
import sheldon.testing.ScriptedMission;

/** A mission that goes through every tool that writes. It acts on what resume says, so it can go on after any crash. */
final class ResumableMission {
    /** Between them, these take every path that writes. */
    enum Plot {
        /** A swept-up file of the user's, a rework, and a base that moves. */
        CHECKOUT,
        /** A queue, a setup, a conflict, and a base that is checked out. */
        WORKTREE,
        /** Uncommitted work, and the branch deleted. */
        ABORT
    }

    private final Plot plot;
    private final Repo repo;
    private String id;
    private String blocker;
    private boolean baseMoved;
    private JsonNode acknowledged = Json.object();

    ResumableMission(Plot plot, Path scratch) {
        this.plot = plot;
        this.repo = Repo.create(scratch)
                .write(".sheldon/config.yaml", "max_parallel: 1\nsetup: touch ready\n")
                .commit("Configure")
                .write("mine.txt", "the user's\n");
        if (plot == Plot.WORKTREE) {
            try (Scenario project = Scenario.on(repo)) {
                blocker = project.worktreeMission().approved().id();
            }
        }
    }

    Repo repo() {
        return repo;
    }

    void playToTheEnd(Scenario project) {
        for (int steps = 0; step(project); steps++) {
            assertThat(steps).as("steps without an end").isLessThan(40);
        }
    }

    /** Takes the next step, if there is one. */
    boolean step(Scenario project) {
        if (id == null) {
            id = project.client().call("list").findValuesAsText("id").stream()
                    .filter(found -> !found.equals(blocker))
                    .findFirst()
                    .orElseGet(() -> (plot == Plot.WORKTREE ? project.worktreeMission() : project.mission()).id());
            return true;
        }
        ScriptedMission mission = project.existing(id);
        JsonNode state = state(mission);
        acknowledged = state;
        switch (state.get("phase").asText()) {
            case "planning" -> mission.checks(ScriptedMission.ANSWER_CHECK);
            case "contract_review" -> start(project, mission, state.has("queued"));
            case "implementing" -> work(mission, state.get("validation_runs").isEmpty());
            case "handed_off" -> mission.call("start_validation");
            case "validating" ->
                mission.call(
                        "validate",
                        "verdict",
                        mission.ran().last().at("/summary/failed_count").asInt() == 0 ? "pass" : "fail");
            case "validated" -> merge(project, mission);
            case "rejected" -> mission.reopened();
            case "aborted" -> {
                return !repo.git("branch", "--list", mission.branch()).isEmpty()
                        && mission.call("abort", "delete_branch", true)
                                .get("branch_deleted")
                                .asBoolean();
            }
            default -> {
                return false;
            }
        }
        return true;
    }

    private static JsonNode state(ScriptedMission mission) {
        return Json.parse(TextFiles.read(mission.folder().resolve("state.json")));
    }

    private void start(Scenario project, ScriptedMission mission, boolean queued) {
        if (!queued) {
            mission.call("approve");
        } else if (!project.existing(blocker).phase().equals("aborted")) {
            project.existing(blocker).aborted();
        } else {
            JsonNode answer = project.client().call("dispatch");
            assertThat(answer.get("started")).as("%s", answer).hasSize(1);
        }
    }

    private void work(ScriptedMission mission, boolean first) {
        mission.wrote("answer.txt", first && plot == Plot.CHECKOUT ? "43\n" : "42\n");
        if (first && plot != Plot.WORKTREE) {
            repo.commit("Everything");
        }
        if (plot == Plot.ABORT) {
            mission.wrote("unfinished.txt", "half done\n").call("abort", "delete_branch", true);
        } else {
            mission.handedOff();
        }
    }

    private void merge(Scenario project, ScriptedMission mission) {
        if (!baseMoved && plot == Plot.CHECKOUT) {
            project.baseGets("other.txt", "theirs\n");
        } else if (!baseMoved) {
            repo.sh("echo 40 >answer.txt; git commit -qam Conflict");
        }
        baseMoved = true;
        Client.Answer answer = mission.attempt("merge");
        assertThat(!answer.isError() || answer.text().contains("it conflicts"))
                .as(answer.text())
                .isTrue();
    }

    /** What a restarted server must find, before and after resume. */
    void assertNothingIsLost(Scenario project) {
        repo.sh("find .missions .git/sheldon -name '*.json' 2>/dev/null || true")
                .lines()
                .forEach(
                        file -> assertThat(Json.parse(repo.read(file))).as(file).isNotEmpty());
        assertThat(project.client().call("list").get("problems")).isEmpty();
        if (id != null) {
            ScriptedMission mission = project.existing(id);
            assertThat(mission.call("resume").get("next_action_hint").asText()).doesNotStartWith("First:");
            for (String list : List.of("handoffs", "validation_runs")) {
                assertThat(state(mission).get(list)).containsAll(acknowledged.path(list));
            }
            assertThat(state(mission).get("updated_at").asText())
                    .isGreaterThanOrEqualTo(acknowledged.path("updated_at").asText());
        }
    }

    void assertEnded(Scenario project) {
        boolean merged = plot != Plot.ABORT;
        assertThat(project.existing(id).phase()).isEqualTo(merged ? "done" : "aborted");
        assertThat(repo.git("log", "--format=%H", "--grep=^Sheldon-Mission: ", "main")
                        .lines())
                .hasSize(merged ? 1 : 0);
        assertThat(repo.read("answer.txt") + repo.read("mine.txt"))
                .isEqualTo((merged ? "42" : "41") + "\nthe user's\n");
        assertThat(repo.git("status", "--short", "--branch")).isEqualTo("## main\n?? mine.txt");
        assertThat(repo.git("worktree", "list").lines()).hasSize(1);
        assertThat(repo.git("log", "--all", "-p")).contains(merged ? "+42" : "+half done");
        assertThat(new Sheldon(repo.environment()).missions().live())
                .as("holds")
                .isEmpty();
    }
}
