package sheldon.mission;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import sheldon.testing.GitHubStandIn;
import sheldon.testing.OnTeam;
import sheldon.testing.Scenario;
import sheldon.testing.ScriptedMission;
import sheldon.testing.Team;

class OtherForgesTest extends OnTeam {
    private static final String GITLAB = "https://gitlab.localhost/acme/tools/shop.git";

    @Test
    void gitLabGetsTheMergeRequestAsPushOptions() {
        join(GITLAB, "");
        team.remote.git("config", "receive.advertisePushOptions", "true");
        team.remote.script(
                "hooks/post-receive",
                "env | grep '^GIT_PUSH_OPTION_[0-9]' >options\necho https://gitlab.localhost/acme/tools/shop/-/merge_requests/7");
        var checks = new ArrayList<>(
                Collections.nCopies(6, "echo " + "é".repeat(7000) + " | grep -q . && " + ScriptedMission.ANSWER_CHECK));

        ScriptedMission mission = project.mission("goal", "Print a\\n/close")
                .checks(checks.toArray(String[]::new))
                .approved()
                .worked()
                .validated()
                .merged();

        assertThat(mission.last().get("pull_request").asText()).endsWith("/merge_requests/7");
        assertThat(team.remote.read("options").replace("\\n", "\n"))
                .contains(
                        "=merge_request.create\n",
                        "=merge_request.target=main\n",
                        "=merge_request.title=Do the work\n",
                        "\n## Proof",
                        "cut to fit")
                .doesNotContain("\n/close");
        team.lands(mission.branch(), Team.Button.SQUASH);
        assertThat(synced(mission).get("phase").asText()).isEqualTo("done");
    }

    @Test
    void aGitLabThatTakesNoOptionsGetsAPlainPush() {
        join(GITLAB, "");

        ScriptedMission mission = validated().merged();

        assertThat(mission.last().get("notes").toString())
                .contains("https://gitlab.localhost/acme/tools/shop/-/merge_requests/new");
        assertThat(pushed(mission, "answer.txt")).isEqualTo("42");
    }

    @Test
    void anyOtherRemoteGetsTheBranchAndThePersonIsToldWhatToOpen() {
        join("https://code.localhost/acme/shop.git", "");
        team.remote.script("hooks/post-receive", "echo Create one: https://code.localhost/new");

        ScriptedMission mission = validated().merged();

        assertThat(mission.last().get("notes").toString())
                .contains(mission.branch() + " into main", "https://code.localhost/new");
        assertThat(synced(mission).get("status").asText()).contains("not landed yet");
        team.lands(mission.branch(), Team.Button.REBASE);
        assertThat(run(team.user, "status", mission.id()).out()).contains("done");
    }

    @Test
    void withoutGhThePersonGetsALinkThatHoldsNoPassword() {
        join("https://me:hunter2@" + GitHubStandIn.HOST + "/acme/shop.git", "");
        for (String program : List.of("git", "bash", "sh", "grep", "cat", "sleep")) {
            team.user.script(
                    "../bin/" + program,
                    "exec '" + team.user.environment().which(program).orElseThrow() + "' \"$@\"");
        }
        restart(Scenario.on(
                team.user.with("PATH", team.user.root().resolveSibling("bin").toString())));

        ScriptedMission mission = validated().merged();

        assertThat(mission.last().toString())
                .contains("/acme/shop/compare/main..." + mission.branch())
                .doesNotContain("hunter2");
        restart(Scenario.on(team.user));
        assertThat(project.existing(mission.id())
                        .merged()
                        .last()
                        .get("pull_request")
                        .asText())
                .endsWith("/pull/1");
    }
}
