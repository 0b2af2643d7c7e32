package sheldon.mission;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import sheldon.testing.CliRun;
import sheldon.testing.OnTeam;
import sheldon.testing.ScriptedMission;
import sheldon.testing.Team;

/** Each fault says what happened, loses nothing, and can be tried again with no second pull request. */
class PullRequestFaultsTest extends OnTeam {
    private static final String TOKEN = "ghp_" + "Zq3vK8mW1xTb7RcY5nLd2HsJ9fGa4UeP6oBi";

    @Test
    void mergeGoesOnAfterEachFaultInTurn() {
        joinOnGitHub();
        ScriptedMission mission = validated();

        team.user.sh("mv ../acme.git ../away");
        assertThat(mission.refusal("merge")).contains("could not fetch main from origin", "stays validated");
        team.user.sh("mv ../away ../acme.git");
        team.remote.script("hooks/pre-receive", "echo 'branches need a ticket'; exit 1");
        assertThat(mission.refusal("merge")).contains("branches need a ticket", "refused the push");
        assertThat(synced(mission).get("status").asText()).contains("not on origin");
        team.remote.sh("rm hooks/pre-receive");
        team.github.fail(".*", 401, "Bad credentials");
        assertThat(mission.refusal("merge")).contains("not logged in", "gh auth login");
        String pushed = team.remote.git("rev-parse", mission.branch());
        team.github.fail("POST", 403, "API rate limit exceeded for user ID 1.");
        assertThat(mission.refusal("merge")).contains("rate limit is reached");
        assertThat(synced(mission).get("status").asText()).contains("has no pull request");
        assertThat(team.remote.git("rev-parse", mission.branch())).isEqualTo(pushed);
        team.github.fail("POST", 502, "Bad Gateway");
        assertThat(mission.refusal("merge")).contains("HTTP 502");
        team.github.recover();
        team.commits("main", "other.txt", "new\n");

        assertThat(mission.merged().merged().phase()).isEqualTo("in_review");
        assertThat(team.github.pulls()).hasSize(1);
        assertThat(team.remote.git("rev-list", mission.branch())).contains(pushed);
        team.lands(mission.branch(), Team.Button.REBASE);
        assertThat(mission.merged().phase()).isEqualTo("done");
    }

    @Test
    void offlineAMissionStartsOnWhatWasLastFetchedAndStatusStillAnswers() {
        joinOnGitHub();
        ScriptedMission inReview = validated().merged();
        team.github.fail(".*", 429, "Too Many Requests");
        assertThat(run(team.user, "sync"))
                .returns(1, CliRun::exit)
                .extracting(CliRun::out)
                .asString()
                .contains("rate limit");
        team.user.sh("mv ../acme.git ../away");

        assertThat(inReview.refusal("sync")).contains("could not fetch");
        assertThat(inReview.refusal("revise", "request", "More")).contains("could not fetch");
        assertThat(run(team.user, "status", inReview.id()))
                .returns(0, CliRun::exit)
                .extracting(CliRun::out)
                .asString()
                .contains("in_review", "could not fetch");
        assertThat(project.mission().approved().last().get("warnings").toString())
                .contains("last fetched");
    }

    @Test
    void aClosedPullRequestAndADeletedBranchAreReportedAndRestored() {
        joinOnGitHub();
        ScriptedMission mission = validated().merged();

        team.github.pulls().get(0).put("state", "closed");
        assertThat(synced(mission).get("status").asText()).contains("closed without being merged");
        team.remote.git("branch", "-D", mission.branch());
        team.user.sh("git fetch -q --prune && git reflog expire --expire=now --all && git gc -q --prune=now");
        assertThat(synced(mission).get("status").asText()).contains("deleted");

        assertThat(mission.merged().last().get("notes").toString()).contains("open again");
        assertThat(pushed(mission, "answer.txt")).isEqualTo("42");
        assertThat(team.github.pulls())
                .singleElement()
                .matches(pull -> pull.get("state").asText().equals("open"));
        assertThat(mission.aborted().last().get("notes").toString()).contains("/pull/1");
    }

    @Test
    void reviseWaitsForTheCheckoutAndChangesNothing() {
        joinOnGitHub();
        ScriptedMission mission = validated().merged();
        team.user.write("answer.txt", "mine\n");

        assertThat(mission.refusal("revise", "request", "More")).contains("uncommitted edits");
        assertThat(mission.phase()).isEqualTo("in_review");
        assertThat(team.user.read("answer.txt")).isEqualTo("mine\n");
    }

    @Test
    void aWorkerWhoRewritesTheBranchForcesNoPush() {
        joinOnGitHub();
        team.remote.git("config", "receive.denyNonFastForwards", "true");
        ScriptedMission mission = validated().merged();
        mission.call("revise", "request", "One commit, please");

        mission.workspace().sh("git reset -q --hard origin/main");

        assertThat(mission.wrote("note.txt", "").worked().validated().merged().phase())
                .isEqualTo("in_review");
    }

    @Test
    void aSecretInACheckIsNotPushed() {
        // This pattern lets it into the contract, and not into the proof file.
        join(Team.GITHUB, "allow_secrets: ['*.md']\n");

        ScriptedMission mission = project.mission()
                .checks("TOKEN=" + TOKEN + " " + ScriptedMission.ANSWER_CHECK)
                .approved()
                .worked()
                .validated();

        assertThat(mission.refusal("merge")).contains("holds a secret").doesNotContain(TOKEN);
        assertThat(team.remote.git("branch", "--list", "mission/*")).isEmpty();
    }

    @Test
    void aMissingRemoteIsNamedAtApproval() {
        join(Team.GITHUB, "push_remote: fork\n");

        assertThat(project.mission().checks(ScriptedMission.ANSWER_CHECK).refusal("approve"))
                .contains("no remote `fork`");
    }

    @Test
    void gitAsksNobodyForAPassword() throws IOException {
        joinOnGitHub();
        ScriptedMission mission = validated();
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            exchange.getResponseHeaders().add("WWW-Authenticate", "Basic realm=git");
            exchange.sendResponseHeaders(401, -1);
            exchange.close();
        });
        server.start();
        Path asked = team.user.root().resolveSibling("asked");
        team.user
                .script("../ask", "touch '" + asked + "'")
                .script(
                        "../ssh",
                        "case $* in *-G*) exit;; *BatchMode=yes*) echo 'Permission denied (publickey).' >&2;; *) touch '"
                                + asked + "';; esac; exit 255");
        team.user.git("config", "core.askPass", asked.resolveSibling("ask").toString());
        team.user.git("config", "core.sshCommand", asked.resolveSibling("ssh").toString());
        String http = "http://127.0.0.1:" + server.getAddress().getPort() + "/acme/shop.git";
        try {
            for (String address : List.of(http, "git@127.0.0.1:acme/shop.git")) {
                team.user.git("remote", "set-url", "origin", address);
                assertThat(mission.refusal("merge")).contains("never waits for a password");
            }
        } finally {
            server.stop(0);
        }
        assertThat(asked).doesNotExist();
        team.user.git("remote", "set-url", "origin", http);
        assertThat(mission.refusal("merge")).contains("cannot be reached");
    }

    @Test
    void aReviewersSecretIsUndoneByACommitAndNeverPushedASecondTime() {
        joinOnGitHub();
        ScriptedMission mission = validated().merged();
        team.commits(mission.branch(), ".sheldon/retired.txt", "* old\n");
        String theirs = team.commits(mission.branch(), "key.txt", TOKEN);
        mission.call("revise", "request", "Take it in");

        assertThat(mission.refusal("handoff", "summary", "Done"))
                .contains("protected paths: .sheldon/retired.txt", "secret");
        mission.workspace().sh("git rm -q key.txt .sheldon/retired.txt && git commit -qm Undo");
        mission.handedOff().validated().merged();

        assertThat(team.remote.git("rev-list", mission.branch())).contains(theirs);

        team.remote.git("branch", "-D", mission.branch());
        assertThat(mission.refusal("merge"))
                .contains("Nothing was pushed", "key.txt")
                .doesNotContain(TOKEN);
        mission.call("revise", "request", "Drop the key");
        assertThat(mission.handedOff().validated().refusal("merge")).contains("Nothing was pushed");
        assertThat(team.remote.git("branch", "--list", "mission/*")).isEmpty();

        mission.call("revise", "request", "Drop the key");
        mission.workspace().git("reset", "--soft", "origin/main");
        mission.handedOff().validated().merged();
        assertThat(team.remote.git("log", "-p", mission.branch()))
                .contains("+42")
                .doesNotContain(TOKEN);
    }

    @Test
    void aHiddenCheckIsRevealedOnceItIsPushed() {
        joinOnGitHub();
        ScriptedMission mission = project.mission()
                .contract(ScriptedMission.contractWith(
                        ScriptedMission.ANSWER_CHECK,
                        "  - {id: edge, description: It is even, check: 'grep -q 2 answer.txt', hidden: true}"))
                .approved()
                .worked()
                .validated();
        team.remote.script("hooks/pre-receive", "exit 1");
        mission.refusal("merge");
        assertThat(mission.call("read").toString()).doesNotContain("grep -q 2");

        team.remote.sh("rm hooks/pre-receive");
        mission.merged().call("revise", "request", "More");

        assertThat(mission.call("read").toString()).contains("grep -q 2");
    }
}
