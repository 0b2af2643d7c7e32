package sheldon.host;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sheldon.testing.Repo;
import sheldon.testing.ScriptedMission;

/** An epic from one typed approval to its last merge, in the real Claude Code. */
class FleetIT {
    private static final List<String> PARTS = List.of("top", "left", "right", "bottom");

    @Test
    void aDiamondRunsToTheEndWithTwoWorkersAtOnce(@TempDir Path scratch) {
        try (var host = new Host(scratch)) {
            host.script("The epic to run", planning())
                    .script("WORK-top", MissionScripts.writing("top.txt", "top\n"))
                    .script("WORK-left", meeting("left", "right"))
                    .script("WORK-right", meeting("right", "left"))
                    .script("WORK-bottom", MissionScripts.writing("bottom.txt", "bottom\n"))
                    .script("JUDGE", MissionScripts.judging("pass"))
                    .script(MissionScripts.APPROVED, running());
            Repo repo = host.project().write("answer.txt", "the person is editing this\n");

            host.prompt("/sheldon:epic-run diamond");
            Run run = host.continueWith("/sheldon:mission-approve diamond");

            assertThat(run.calls())
                    .as("%s", run)
                    .filteredOn(ToolCall::isError)
                    .hasSize(2)
                    .allMatch(call -> call.text().contains("is in the person's checkout"));
            assertThat(run.calls())
                    .filteredOn(call -> call.tool().equals("dispatch"))
                    .extracting(call -> call.json().get("started").size())
                    .containsExactly(2, 0, 1, 0);
            assertThat(repo.git("rev-list", "--count", "--merges", "--first-parent", "main"))
                    .isEqualTo("4");
            assertThat(PARTS)
                    .allSatisfy(part -> assertThat(repo.read(part + ".txt")).isEqualTo(part + "\n"));
            assertThat(repo.read("answer.txt")).isEqualTo("the person is editing this\n");
            assertThat(repo.git("worktree", "list").lines()).hasSize(1);
        }
    }

    private static Turn[] planning() {
        List<List<Integer>> needs = List.of(List.of(), List.of(1), List.of(1), List.of(2, 3));
        List<String> checks = List.of(
                "cat top.txt", "cat top.txt left.txt", "cat top.txt right.txt", "cat left.txt right.txt bottom.txt");
        var issues = IntStream.range(0, 4)
                .mapToObj(i -> Map.of("title", "Add " + PARTS.get(i), "depends_on", needs.get(i)))
                .toList();
        var turns = new ArrayList<>(
                List.of(Turn.sheldon("epic_create", "epic_id", "diamond", "brief", "Four parts", "issues", issues)));
        for (int i = 0; i < 4; i++) {
            turns.add(Turn.sheldon(
                    "epic_promote_issue", "epic_id", "diamond", "issue_id", i + 1, "isolation", "worktree"));
            turns.add(Turn.sheldon(
                    "write_contract", "mission_id", id(i), "contract", ScriptedMission.contractOf("", checks.get(i))));
        }
        return turns.toArray(Turn[]::new);
    }

    private static Turn[] running() {
        Turn dispatch = Turn.sheldon("dispatch", "epic_id", "diamond");
        return new Turn[] {
            Turn.together(step("approve", 0), step("approve", 1), step("approve", 2), step("approve", 3)),
            worker(0),
            validator(0),
            step("merge", 0),
            dispatch,
            Turn.together(worker(1), worker(2)),
            Turn.together(validator(1), validator(2)),
            step("merge", 1),
            dispatch,
            step("merge", 2),
            dispatch,
            worker(3),
            validator(3),
            step("merge", 3),
            dispatch
        };
    }

    /** A Worker who first strays into the checkout, and who can finish only while the other is at work too. */
    private static Turn[] meeting(String own, String other) {
        return new Turn[] {
            MissionScripts.READ,
            Turn.write(Turn.last("\"workspace\":\"(/[^\"]+)/\\.missions/") + "/" + own + ".txt", "astray"),
            Turn.bash("touch /tmp/" + own + "; for _ in $(seq 500); do test -e /tmp/" + other
                    + " && break; sleep 0.2; done; test -e /tmp/" + other + " || exit 9"),
            Turn.write(MissionScripts.WORKSPACE + "/" + own + ".txt", own + "\n"),
            MissionScripts.HAND_OFF
        };
    }

    private static Turn worker(int part) {
        return MissionScripts.worker("WORK-" + PARTS.get(part), id(part));
    }

    private static Turn validator(int part) {
        return MissionScripts.validator("JUDGE", id(part));
    }

    private static Turn step(String tool, int part) {
        return Turn.sheldon(tool, "mission_id", id(part));
    }

    private static String id(int part) {
        return Turn.nth(part, "\"mission_id\":\"(\\w{26})\"");
    }
}
