package sheldon.mission;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sheldon.testing.CliRun;
import sheldon.testing.OnScenario;
import sheldon.testing.Scenario;
import sheldon.testing.ScriptedMission;

/** Situations from which a mission could not go on, or went on in silence. */
class NoDeadEndsTest extends OnScenario {
    private void addSubmodule() {
        repo.sh(
                "git init -q -b main ../lib && echo 1 >../lib/n && git -C ../lib add n && git -C ../lib commit -qm Lib"
                        + " && git -c protocol.file.allow=always submodule -q add ../lib lib && git commit -qm 'Add lib' && mv ../lib ../away");
    }

    @ParameterizedTest
    @ValueSource(strings = {"checkout", "worktree"})
    void aSecondApprovalBringsInTheFixThatTheBaseGot(String isolation) {
        repo.write("check.sh", "broken\n").commit("Check").git("switch", "-q", "--detach");
        ScriptedMission mission = project.mission("isolation", isolation)
                .contract(ScriptedMission.contractOf("protect: [check.sh]", "sh check.sh"))
                .approved()
                .wrote("answer.txt", "42\n");
        mission.call("handoff", "summary", "check.sh is broken", "blocked", true);
        project.baseGets("check.sh", ScriptedMission.ANSWER_CHECK + "\n");

        mission.approved().handedOff().validated().merged();

        assertThat(project.onBase("answer.txt")).isEqualTo("42");
    }

    @Test
    void aFileThatTheBaseHasSinceCommittedIsTheWorkersToChange() {
        repo.write("notes.txt", "mine\n");
        ScriptedMission mission = project.mission().approved().worked().validated();
        project.baseGets("notes.txt", "mine\n").baseGets("answer.txt", "40\n");
        mission.refusal("merge");

        mission.reopened().worked().worked("notes.txt", "changed\n").validated().merged();

        assertThat(project.onBase("notes.txt")).isEqualTo("changed");
        assertThat(repo.git("status", "--short", "--branch")).isEqualTo("## main");
    }

    @Test
    void anApprovalInAConflictedMergeSavesItAndStartsItAgain() {
        ScriptedMission mission = project.worktreeMission().approved().wrote("answer.txt", "42\n");
        mission.call("handoff", "summary", "Stuck", "blocked", true);
        repo.write("answer.txt", "40\n").commit("Theirs");
        mission.workspace().sh("git merge main; echo half >answer.txt");

        assertThat(mission.approved().last().get("warnings").toString())
                .contains("called off", "refs/sheldon/saved/", "first resolves");
        mission.worked().validated().merged();

        assertThat(repo.git("log", "-p", "--glob=refs/sheldon/*")).contains("+half");
    }

    @Test
    void aWorktreeGetsItsSubmodulesFromTheCheckout() {
        addSubmodule();

        ScriptedMission mission = project.worktreeMission()
                .checks("test -f lib/n && " + ScriptedMission.ANSWER_CHECK)
                .approved();

        assertThat(mission.workspace().git("-C", "lib", "remote", "get-url", "origin"))
                .isEqualTo(repo.git("-C", "lib", "remote", "get-url", "origin"));
        mission.worked().validated().merged();
    }

    @Test
    void whereNoWorktreeCanBeMadeTheRefusalOffersTheCheckout() {
        addSubmodule();
        repo.sh("git submodule -q deinit lib; rm -rf .git/modules");
        ScriptedMission mission = project.worktreeMission().checks(ScriptedMission.ANSWER_CHECK);

        assertThat(mission.refusal("approve"))
                .contains("lib", "abort", "from=" + mission.id(), "isolation \"checkout\"");

        project.mission("from", mission.aborted().id(), "isolation", "checkout")
                .approved()
                .worked()
                .validated()
                .merged();
    }

    @Test
    void aBranchThatWasDeletedIsMadeAgain() {
        ScriptedMission mission = project.mission().approved().worked();
        repo.sh("git switch -q main; git branch -qD " + mission.branch());

        repo.sh(mission.refusal("run_assertions").replaceFirst("(?s).*`(git [^`]*switch[^`]*)`.*", "$1"));

        mission.validated().merged();
    }

    @Test
    void aHookThatFailsAfterASwitchDoesNotStopTheMission() {
        repo.script(".git/hooks/post-checkout", "echo 'no lfs' >&2; exit 2");

        ScriptedMission mission = project.mission().approved();

        assertThat(mission.last().get("warnings").toString()).contains("no lfs");
        mission.worked().validated().merged();
    }

    @Test
    void aUserWhoLeftTheCheckoutToFixTheBaseOnlyApprovesAgain() {
        repo.write("check.sh", "broken\n").commit("Check");
        ScriptedMission mission = project.mission()
                .contract(ScriptedMission.contractOf("protect: [check.sh]", "sh check.sh"))
                .approved()
                .wrote("answer.txt", "42\n");
        mission.call("handoff", "summary", "check.sh is broken", "blocked", true);
        repo.git("switch", "-q", "main");
        repo.write("check.sh", ScriptedMission.ANSWER_CHECK + "\n").commit("Fix the check");

        mission.approved().handedOff().validated().merged();

        assertThat(repo.git("status", "--short", "--branch")).isEqualTo("## main");
    }

    @ParameterizedTest
    @ValueSource(strings = {"git switch -qc feat/cart", "git switch -q --detach"})
    void createSaysThatItLeavesOutTheCommitsThatTheUserIsOn(String leave) {
        repo.sh(leave + "; git commit -q --allow-empty -m Cart");
        assertThat(notesOfCreate()).contains("starts from main", "1 commit");
        assertThat(notesOfCreate("base", "main")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"true", "git branch --unset-upstream", "git remote rename origin company"})
    void createSaysThatTheBaseIsBehindItsRemote(String change) {
        repo.commit("Theirs").git("clone", "-q", ".", "../clone");
        use(Scenario.on(repo.at(repo.root().resolveSibling("clone"))));
        assertThat(notesOfCreate()).isEmpty();
        repo.sh("git reset -q --hard HEAD^; " + change);
        assertThat(notesOfCreate()).containsPattern("main lacks 1 commit that (origin|company)/main has");
    }

    private String notesOfCreate(Object... arguments) {
        return project.client()
                .call(
                        "create",
                        Stream.concat(Stream.of("goal", "x"), Stream.of(arguments))
                                .toArray())
                .path("notes")
                .toString();
    }

    @ParameterizedTest
    @ValueSource(strings = {"merge", "squash"})
    void theIdInALandedCommitFindsItsProof(String landing) {
        project.configured("landing: " + landing + "\n");
        List<ScriptedMission> missions = List.of(project.mission(), project.mission(), project.mission());
        missions.get(1).approved().worked().validated().merged();

        String id = repo.git("log", "-1", "--format=%B").replaceFirst("(?s).*?\\b(0[0-9A-Z]{7,25})\\b.*", "$1");

        assertThat(id).isEqualTo(missions.get(1).id());
        assertThat(CliRun.run(repo.environment(), "proof", id).out()).contains(ScriptedMission.ANSWER_CHECK);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "git config filter.lfs.smudge false; git config filter.lfs.clean cat; git config filter.lfs.required true; echo 'big.bin filter=lfs' >.git/info/attributes",
                "printf '#!/bin/sh\\ntest -d .git' >.git/hooks/post-checkout; chmod +x .git/hooks/post-checkout"
            })
    void aFilterOrAHookThatFailsInANewWorktreeLeavesAWayOn(String obstacle) {
        repo.write("big.bin", "x\n").commit("Big").sh(obstacle);
        ScriptedMission mission = project.worktreeMission().checks(ScriptedMission.ANSWER_CHECK);

        assertThat(mission.refusal("approve")).contains("isolation \"checkout\"");

        project.mission("from", mission.aborted().id(), "isolation", "checkout")
                .approved()
                .worked()
                .validated()
                .merged();
        assertThat(repo.git("worktree", "list").lines()).hasSize(1);
    }

    @Test
    void aMissionWhoseBaseWasRenamedGoesOnAsTheRefusalSays() {
        ScriptedMission mission = project.mission().approved().worked().validated();
        repo.git("branch", "-m", "main", "trunk");

        assertThat(mission.refusal("merge")).contains("main is gone", "from=" + mission.id());

        project.mission("from", mission.aborted().id(), "base", "trunk")
                .approved()
                .handedOff()
                .validated()
                .merged();
        assertThat(repo.git("show", "trunk:answer.txt")).isEqualTo("42");
    }

    @Test
    void aBlockedMissionWhoseFixConflictsWithItsWorkReachesTheBase() {
        ScriptedMission mission =
                project.worktreeMission().approved().wrote("answer.txt", "42\n").wrote("same.txt", "ours\n");
        mission.call("handoff", "summary", "Stuck", "blocked", true);
        repo.write("same.txt/theirs", "x\n").commit("A folder");

        assertThat(mission.approved().last().get("warnings").toString()).contains("first resolves");

        mission.handedOff().validated().merged();
    }
}
