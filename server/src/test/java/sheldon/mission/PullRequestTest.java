package sheldon.mission;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import sheldon.testing.GitHubStandIn;
import sheldon.testing.OnTeam;
import sheldon.testing.Repo;
import sheldon.testing.ScriptedMission;
import sheldon.testing.Team;

/** The real gh and real git, against a stand-in for GitHub. */
class PullRequestTest extends OnTeam {
    @Test
    void mergePushesTheProvenTreeWithItsProofAndMovesNoBase() {
        joinOnGitHub();
        team.commits("main", ".github/PULL_REQUEST_TEMPLATE.md", "## Why\n");
        String main = project.base();
        team.user.sh("git config push.followTags true");
        ScriptedMission mission =
                project.mission("goal", "Ask @octocat, fixes #12").approved().wrote("answer.txt", "42\n");
        mission.call("handoff", "summary", "feat: answer with 42\n\nBecause.");
        team.user.git("tag", "-a", "-m", "Mine", "private");
        String moved = team.commits("main", "other.txt", "new\n");

        JsonNode answer = mission.validated().merged().last();

        assertThat(answer.get("phase").asText()).isEqualTo("in_review");
        assertThat(answer.get("pull_request").asText()).endsWith("/acme/shop/pull/1");
        assertThat(team.github.pulls().get(0).get("title").asText()).isEqualTo("feat: answer with 42");
        assertThat(team.github.pulls().get(0).get("body").asText())
                .startsWith("## Why\n")
                .contains(ScriptedMission.ANSWER_CHECK, "octocat")
                .doesNotContain("@octocat", "#12");
        assertThat(team.remote
                        .git("diff", "--name-only", "main", mission.branch())
                        .lines())
                .containsExactly(proofPath(mission), "answer.txt");
        assertThat(pushed(mission, proofPath(mission)))
                .contains(
                        "Covers:\n  \"answer.txt\"\n\n",
                        "Sheldon-Tree: " + team.remote.git("rev-parse", mission.branch() + "^^{tree}"));
        assertThat(team.remote.git("log", "-1", "--format=%s", mission.branch()))
                .startsWith("chore: add the proof");
        assertThat(team.remote.git("tag")).isEmpty();
        assertThat(team.remote.git("rev-parse", "main")).isEqualTo(moved);
        assertThat(project.base()).isEqualTo(main);
        assertThat(team.user.git("status", "--short", "--branch")).isEqualTo("## main");
        assertThat(run(team.user, "proof", mission.id()).out()).contains(ScriptedMission.ANSWER_CHECK);
    }

    @Test
    void workThatIsRedOnTheRemotesBaseIsNotPushed() {
        joinOnGitHub();
        ScriptedMission mission = project.mission()
                .checks(ScriptedMission.ANSWER_CHECK, "test ! -e poison")
                .approved()
                .worked()
                .validated();
        team.commits("main", "poison", "");

        assertThat(mission.refusal("merge")).contains("origin/main", "check-2", "rejected");
        assertThat(team.remote.git("branch", "--list", "mission/*")).isEmpty();
        mission.reopened().workspace().sh("git rm -qf poison && git commit -qm 'Merge main'");
        assertThat(mission.handedOff().validated().merged().phase()).isEqualTo("in_review");
    }

    @ParameterizedTest
    @EnumSource
    void theProofOutlivesEachWayOfLandingAndDependantsStartOnIt(Team.Button button) {
        join(Team.GITHUB, "max_parallel: 1\n");
        String main = project.base();
        ScriptedMission parent = project.worktreeMission().approved();
        ScriptedMission child = project.worktreeMission("depends_on", List.of(parent.id()))
                .checks("test -e child")
                .approved();
        ScriptedMission other =
                project.worktreeMission().checks("test -e other").approved();
        parent.worked().validated().merged();

        assertThat(project.client().call("dispatch").get("started").findValuesAsText("mission_id"))
                .containsExactly(other.id());
        other.aborted();
        assertThat(synced(parent).get("status").asText()).contains("is open");
        team.commits("main", "other.txt", "new\n");
        team.lands(parent.branch(), button);

        assertThat(synced(parent).get("phase").asText()).isEqualTo("done");
        project.client().call("dispatch");
        assertThat(child.workspace().read("answer.txt")).isEqualTo("42\n");
        assertThat(child.worked("child", "").last().path("warnings")).isEmpty();
        assertThat(project.base()).isEqualTo(main);
        assertThat(run(team.user, "proof", parent.id()).out()).contains(ScriptedMission.ANSWER_CHECK);
        assertThat(run(team.user, "gc", "--days", "0", "--json").json().get("items"))
                .filteredOn(item -> item.get("mission_id").asText().equals(parent.id()))
                .isNotEmpty()
                .allMatch(item -> item.get("unmerged").asInt() == 0);

        Repo clone = team.colleague;
        assertThat(run(clone, "proof", parent.id()).out())
                .isEqualTo(run(clone, "proof", "HEAD").out())
                .contains(parent.id());
        assertThat(run(clone, "verify", "--require", main + "..HEAD", "--allow", "other.txt")
                        .out())
                .contains("Verified 1 proof");
        assertThat(run(clone, "regress").out()).contains("Nothing broke", "1 assertion of 1 mission");
        assertThat(run(clone.write("answer.txt", "43\n").commit("Break it"), "regress")
                        .out())
                .contains(parent.id(), "1 broke");
    }

    @Test
    void anEpicThatOnlyTheLocalBaseHasGoesOnOnceItsFirstPullRequestLands() {
        joinOnGitHub();
        project.client()
                .call(
                        "epic_create",
                        "epic_id",
                        "shop",
                        "brief",
                        "Fix the shop",
                        "issues",
                        List.of(Map.of("title", "Answer"), Map.of("title", "Ask", "depends_on", List.of(1))));
        String main = team.user.commit("Plan the shop").git("rev-parse", "main");
        ScriptedMission first = promoted(1).approved();
        ScriptedMission second = promoted(2).checks("test -e question").approved();
        first.worked().validated().merged();
        assertThat(project.client().call("dispatch", "epic_id", "shop").get("started"))
                .isEmpty();

        team.lands(first.branch(), Team.Button.SQUASH);
        project.client().call("dispatch", "epic_id", "shop");
        second.worked("question", "").validated().merged();

        assertThat(first.phase()).isEqualTo("done");
        assertThat(team.remote
                        .git("diff", "--name-only", "main", second.branch())
                        .lines())
                .containsExactly(proofPath(second), "question");
        assertThat(project.base()).isEqualTo(main);
        assertThat(team.user.read(".epics/shop/epic.md")).contains(first.id(), second.id());
    }

    @Test
    void syncShowsRedCiAndEveryCommentAndKeepsThemFromTheWorker() {
        joinOnGitHub();
        ScriptedMission mission = validated().merged();
        for (int i = 1; i <= 250; i++) {
            team.github.add(
                    "pulls/1/comments",
                    "{\"user\":{\"login\":\"ann\"},\"path\":\"answer.txt\",\"original_line\":1,\"body\":\"remark " + i
                            + " " + "x".repeat(200) + "\"}");
            team.github.add(
                    "check-runs",
                    "{\"name\":\"job " + i + "\",\"status\":\"completed\",\"conclusion\":\""
                            + (i == 250 ? "failure" : "success") + "\"}");
        }
        team.github.add(
                "pulls/1/reviews", "{\"user\":{\"login\":\"bo\"},\"state\":\"CHANGES_REQUESTED\",\"body\":\"\"}");
        team.github.add("issues/1/comments", "{\"user\":null,\"body\":\"last word \\u202e\\u001b[2J\"}");
        team.github.add("status", "{\"context\":\"old-ci\",\"state\":\"error\",\"target_url\":null}");
        team.github.pulls().get(0).put("mergeable", false);

        JsonNode first = synced(mission);
        var comments = new ArrayList<>(first.findValuesAsText("text"));
        for (JsonNode page = first; page.has("next_offset"); comments.addAll(page.findValuesAsText("text"))) {
            page = synced(mission, "offset", page.get("next_offset").asInt());
        }

        assertThat(first.get("status").asText()).contains("252 comments", "CI is red", "conflicts");
        assertThat(first.get("failed_jobs").findValuesAsText("name")).containsExactly("job 250", "old-ci");
        assertThat(comments).hasSize(252).doesNotHaveDuplicates();
        assertThat(run(team.user, "status").out())
                .contains("bo (changes requested)", "ann on answer.txt:1", "remark 250", "last word \\u202e")
                .doesNotContain("\033");
        mission.call("revise", "request", "Say why");
        assertThat(mission.call("read", "detail", "full").toString())
                .contains("Say why")
                .doesNotContain("remark");
        assertThat(team.user.sh("grep -rl remark .missions .git/sheldon || true"))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"checkout", "worktree"})
    void reviseTakesInAReviewersCommitAndUpdatesTheSamePullRequest(String isolation) {
        joinOnGitHub();
        ScriptedMission mission = project.mission("isolation", isolation)
                .contract(ScriptedMission.contractOf("scope: ['/*.txt']", ScriptedMission.ANSWER_CHECK))
                .approved()
                .worked()
                .validated()
                .merged();
        var pull = team.github.pulls().get(0);
        pull.put("title", "Edited").put("body", "Above\r\n" + pull.get("body").asText() + "Below");
        String first = team.commits(mission.branch(), "review.txt", "one\n");
        team.commits("main", "other.md", "new\n");
        assertThat(synced(mission).get("others_commits"))
                .singleElement()
                .asString()
                .contains("Change review.txt");

        mission.call("revise", "request", "Add a note");
        assertThat(mission.workspace().read("review.txt")).isEqualTo("one\n");
        assertThat(mission.worked("note.txt", "why\n").signals()).isEmpty();
        String second = team.commits(mission.branch(), "note.txt", "theirs\n");
        assertThat(mission.validated().refusal("merge")).contains("Someone else has pushed", "revise");
        assertThat(team.remote.git("rev-parse", mission.branch())).isEqualTo(second);
        assertThat(mission.call("revise", "request", "Keep both")
                        .get("conflicts")
                        .toString())
                .contains("note.txt");
        mission.worked("note.txt", "both\n").validated().merged();

        assertThat(team.remote.git("rev-list", mission.branch())).contains(first, second);
        assertThat(pushed(mission, proofPath(mission)))
                .contains("\"answer.txt\"\n  \"note.txt\"\n  \"review.txt\"\n\n");
        assertThat(team.github.pulls()).hasSize(1);
        assertThat(pull.get("title").asText()).isEqualTo("Edited");
        assertThat(pull.get("body").asText())
                .startsWith("Above")
                .endsWith("Below")
                .containsOnlyOnce("## Proof")
                .contains(team.remote.git("rev-parse", mission.branch()));
        assertThat(synced(mission).has("others_commits")).isFalse();
        assertThat(run(team.user, "verify", "--require", "origin/main..origin/" + mission.branch())
                        .exit())
                .isZero();
    }

    @Test
    void aNewContractTakesInAReviewersCommitOnceItIsApproved() {
        joinOnGitHub();
        ScriptedMission mission = validated().merged();
        team.commits(mission.branch(), "review.txt", "one\n");

        mission.call(
                "revise",
                "contract",
                ScriptedMission.contractOf("", ScriptedMission.ANSWER_CHECK, "test -e review.txt"));
        mission.call("approve");
        mission.handedOff().validated().merged();

        assertThat(pushed(mission, proofPath(mission))).contains("test -e review.txt");
        assertThat(team.github.pulls()).hasSize(1);
    }

    @Test
    void aWorkerCannotEditTheProofFile() {
        joinOnGitHub();
        ScriptedMission mission = validated().merged();
        mission.call("revise", "request", "More");

        mission.workspace().sh("echo forged >>" + proofPath(mission) + " && git commit -qam Edit");

        assertThat(mission.refusal("handoff", "summary", "Done")).contains("protected", proofPath(mission));
    }

    @ParameterizedTest
    @EnumSource(names = {"MERGE", "SQUASH"})
    void laterWorkStaysOpenWhenAnEarlierVersionLands(Team.Button button) {
        joinOnGitHub();
        ScriptedMission mission = validated().merged();
        mission.call("revise", "request", "Add a note");
        mission.worked("note.txt", "why\n").validated();
        team.lands(mission.branch(), button);

        assertThat(synced(mission).get("status").asText()).contains("later work");
        assertThat(mission.merged().phase()).isEqualTo("in_review");
        assertThat(synced(mission).get("phase").asText()).isEqualTo("in_review");
        assertThat(team.github.pulls()).hasSize(2);
        assertThat(pushed(mission, proofPath(mission))).contains("Covers:\n  \"note.txt\"\n\n");
        team.lands(mission.branch(), Team.Button.SQUASH);
        assertThat(synced(mission).get("phase").asText()).isEqualTo("done");
    }

    @Test
    void aCommitOfThePersonsOnTheLocalBranchIsLaterWorkToo() {
        joinOnGitHub();
        ScriptedMission mission = validated().merged();
        team.user.sh("git switch -q " + mission.branch()
                + " && touch mine && git add mine && git commit -qm Mine && git switch -q main");
        team.lands(mission.branch(), Team.Button.SQUASH);

        assertThat(synced(mission).get("status").asText()).contains("later work");
    }

    @Test
    void aForkGetsTheBranchAndTheUpstreamGetsThePullRequest() {
        join(Team.GITHUB, "push_remote: fork\n");
        Repo fork = team.addRemote("fork", "https://" + GitHubStandIn.HOST + "/me/shop.git", "me");

        ScriptedMission mission = validated().merged();

        assertThat(team.github.pulls().get(0).at("/head/label").asText()).isEqualTo("me:" + mission.branch());
        assertThat(fork.git("show", mission.branch() + ":answer.txt")).isEqualTo("42");
        assertThat(team.remote.git("branch", "--list", "mission/*")).isEmpty();
    }

    @Test
    void aLongProofIsCutToFitGitHub() {
        joinOnGitHub();
        String[] checks = Collections.nCopies(
                        10, "echo " + "a".repeat(7000) + " | grep -q a && " + ScriptedMission.ANSWER_CHECK)
                .toArray(String[]::new);

        ScriptedMission mission =
                project.mission().checks(checks).approved().worked().validated().merged();

        assertThat(team.github.pulls().get(0).get("body").asText())
                .hasSizeGreaterThan(55_000)
                .contains("cut to fit", proofPath(mission));
    }

    @Test
    void unpushedCommitsOfTheLocalBaseStayOutOfThePullRequest() {
        joinOnGitHub();
        team.user.write("private.txt", "mine\n").commit("Not for others");

        ScriptedMission mission = project.mission().approved();

        assertThat(mission.last().get("warnings").toString()).contains("origin/main", "1 commit");
        assertThat(team.remote.git("log", mission.worked().validated().merged().branch()))
                .doesNotContain("Not for others");
    }

    private ScriptedMission promoted(int issue) {
        return project.existing(project.client()
                .call("epic_promote_issue", "epic_id", "shop", "issue_id", issue, "isolation", "worktree")
                .get("mission_id")
                .asText());
    }
}
