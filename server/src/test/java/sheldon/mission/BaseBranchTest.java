package sheldon.mission;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sheldon.io.Disk;
import sheldon.testing.Client;
import sheldon.testing.OnScenario;
import sheldon.testing.Repo;
import sheldon.testing.Scenario;
import sheldon.testing.ScriptedMission;

class BaseBranchTest extends OnScenario {
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theRemotesDefaultBranchIsTheBase(boolean withStaleMain) {
        repo.git("switch", "-qc", "trunk");
        repo.write("new.txt", "on trunk\n").commit("Move on");
        repo.git("clone", "-q", ".", "../clone");
        use(Scenario.on(repo.at(repo.root().resolveSibling("clone"))));
        if (withStaleMain) {
            repo.git("branch", "main", "origin/main");
        }

        project.mission().approved().worked().validated().merged();

        assertThat(repo.git("show", "trunk:answer.txt")).isEqualTo("42");
        assertThat(repo.git("branch", "--show-current")).isEqualTo("trunk");
    }

    @Test
    void withNoRemoteAndNoMainTheCurrentBranchIsTheBaseAlsoWhileAMissionHoldsTheCheckout() {
        repo.git("branch", "-m", "trunk");
        project.mission().approved();

        assertThat(project.mission().call("read").at("/state/base_branch").asText())
                .isEqualTo("trunk");
    }

    @Test
    void theArgumentOutranksTheConfigWhichOutranksMain() {
        project.configured("base_branch: develop\n");
        repo.sh("git branch develop; git branch release");

        assertThat(project.mission().call("read").at("/state/base_branch").asText())
                .isEqualTo("develop");
        assertThat(project.mission("base", "release")
                        .call("read")
                        .at("/state/base_branch")
                        .asText())
                .isEqualTo("release");
        assertThat(project.client().refusal("create", "goal", "x", "base", "--all"))
                .contains("no local branch");
    }

    @Test
    void aRepositoryWithNoCommitIsRefusedAndLeftAlone() {
        use(Scenario.on(Repo.empty(scratch.resolve("empty"), "main")));

        assertThat(project.client().refusal("create", "goal", "x")).contains("no commit yet", "first commit");
        assertThat(repo.root().resolve(".missions")).doesNotExist();
    }

    @Test
    void aFolderWithNoRepositoryIsRefusedAndLeftAlone() {
        Disk.delete(repo.root().resolve(".git"));

        assertThat(project.client().refusal("create", "goal", "x")).contains("not in a git repository", "git init");
        assertThat(project.client().call("list").get("count").asInt()).isZero();
        assertThat(Disk.list(repo.root())).hasSize(1);
    }

    @Test
    void aServerStartedInASubfolderWorksAtTheRootWithAccentsUnderTheCLocale() {
        repo.write("sous dossier/é.txt", "non\n").commit("Add a folder");
        use(new Scenario(
                repo,
                Client.inProcess(
                        repo.with("LANG", "C").environment().in(repo.root().resolve("sous dossier")))));
        String contract = "\ufeff"
                + ScriptedMission.contractOf("", "grep -q 'déjà vu' 'sous dossier/é.txt'")
                        .replace("\n", "\r\n");

        project.mission()
                .contract(contract)
                .approved()
                .worked("sous dossier/é.txt", "déjà vu\n")
                .validated()
                .merged();

        assertThat(repo.read("sous dossier/é.txt")).isEqualTo("déjà vu\n");
        assertThat(repo.git("log", "-1", "--format=%B"))
                .contains("grep -q 'déjà vu'")
                .doesNotContain("\r");
    }

    @Test
    void aRepositoryWithSha256ObjectsWorks() {
        repo.sh("rm -rf .git; git init -q -b main --object-format=sha256");
        repo.commit("Start");

        ScriptedMission mission = project.mission().approved().worked();
        assertThat(mission.signals()).isEmpty();
        mission.validated().merged();

        assertThat(project.onBase("answer.txt")).isEqualTo("42");
    }

    @Test
    void aBaseThatWasRewrittenDoesNotGetItsDroppedCommitsBack() {
        repo.write("mistake.txt", "oops\n").commit("A mistake");
        ScriptedMission early = project.worktreeMission().approved().worked().validated();
        ScriptedMission late = project.worktreeMission().approved().wrote("answer.txt", "42\n");
        repo.git("reset", "-q", "--hard", "HEAD^");
        assertThat(early.refusal("merge")).contains("rewritten", "reopen");
        assertThat(late.handedOff().last().get("warnings").toString()).contains("has dropped", "A mistake");
        late.validated().merged();
        assertThat(early.reopened().workspace().git("ls-files")).isEqualTo("answer.txt");
        assertThat(repo.git("log", "--format=%s")).doesNotContain("A mistake");
    }
}
