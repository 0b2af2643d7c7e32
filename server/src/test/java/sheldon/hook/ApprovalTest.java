package sheldon.hook;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import sheldon.io.Disk;
import sheldon.testing.OnScenario;
import sheldon.testing.ScriptedMission;

class ApprovalTest extends OnScenario {
    private static final String APPROVE = "sheldon:mission-approve";

    private HookEvent main() {
        return new HookEvent(project, "session");
    }

    private ScriptedMission inReview() {
        ScriptedMission mission = project.mission().checks(ScriptedMission.ANSWER_CHECK);
        new HookEvent(project, "earlier").shows(mission);
        return mission;
    }

    @Test
    void aTypedApprovalLetsOneCallThroughInItsOwnSession() {
        ScriptedMission mission = inReview();
        main().calls("approve", mission).is("ask", "$ " + ScriptedMission.ANSWER_CHECK);

        main().typed(APPROVE, "").is("note", mission.id());

        new HookEvent(project, "another").calls("approve", mission).is("ask");
        main().calls("approve", mission).is("allow");
        main().calls("approve", mission).is("ask");
    }

    @Test
    void itCoversTheContractAndTheConfigAsTheyStoodWhenTyped() {
        ScriptedMission mission = inReview();
        main().typed(APPROVE, mission.id());
        mission.checks("test -f other");
        main().calls("approve", mission).is("ask", "test -f other");

        main().shows(mission);
        main().typed(APPROVE, mission.id()).is("note", "the person approved");
        repo.write(".sheldon/config.yaml", "setup: make clean\n");
        main().calls("approve", mission).is("ask", "$ make clean");
    }

    @Test
    void aContractEditedWhileTheHostAsksIsNotSealed() {
        ScriptedMission mission = inReview();
        main().calls("approve", mission).is("ask");

        Disk.write(mission.folder().resolve("contract.md"), ScriptedMission.contractOf("", "test -f other"));

        assertThat(mission.refusal("approve")).contains("changed after the person saw it");
    }

    @Test
    void ofSeveralItMeansTheOneThatThisConversationWroteOrNone() {
        ScriptedMission own = inReview();
        ScriptedMission other = inReview();
        main().typed(APPROVE, "").is("note", "nothing was approved", own.id(), other.id());

        main().calls("write_contract", own);
        main().typed(APPROVE, "").is("note", "approved " + own.id());

        main().calls("approve", other).is("ask");
        main().calls("approve", own).is("allow");
    }

    @Test
    void wordsThatNameNoWaitingMissionApproveNothing() {
        main().typed(APPROVE, "").is("note", "No mission waits");
        ScriptedMission mission = inReview();

        main().typed(APPROVE, mission.id() + " please").is("note", "nothing was approved", "`please`");
        main().typed("other:mission-approve", "").is("nothing");

        main().calls("approve", mission).is("ask");
    }

    @Test
    void thePipelineApprovesOnlyTheNextNewMissionAndAnotherCommandEndsThat() {
        ScriptedMission older = inReview();
        main().typed("sheldon:mission-pipeline", "a goal");
        ScriptedMission first = inReview();
        ScriptedMission second = inReview();

        main().calls("approve", older).is("ask");
        main().calls("approve", first).is("allow");
        main().calls("approve", second).is("ask");

        main().typed("sheldon:mission-pipeline", "a goal");
        main().typed("sheldon:mission-new", "another goal");
        main().calls("approve", inReview()).is("ask");
    }

    @Test
    void whenTheHookCannotTellThePersonIsAsked() {
        ScriptedMission mission = inReview();
        main().typed(APPROVE, "");
        Disk.write(mission.folder().resolve("contract.md"), "no frontmatter");

        main().calls("approve", mission).is("ask", "contract.md");
        main().calls("approve", project.existing("../x")).is("ask");
    }

    @Test
    void theSideDoorsAndAnOverspendAskToo() {
        main().runs("sheldon mcp").is("nothing");
        ScriptedMission mission = inReview();

        main().runs("echo '{}' | bin/sheldon hook").is("ask");
        main().runs("sheldon approve --help; sheldon list").is("nothing");
        main().writes(".git/sheldon/approvals/typed-1.json").is("deny", "records");
        main().calls("reopen", mission, "over_budget", true).is("ask", "token_budget");
        main().calls("reopen", mission).is("nothing");
        main().runs("/usr/bin/env sheldon merge").is("ask");
        main().runs("sheldon abort --yes").is("ask");
    }

    @Test
    void sheldonShowsEveryCommandOnceAsTheTurnEnds() {
        repo.write(
                        ".sheldon/config.yaml",
                        "setup: make deps\nassertions:\n  - {id: lint, description: Lint, check: make lint}\n")
                .commit("Add a config");
        ScriptedMission mission = project.mission().checks("test -f one", "test -f two");

        assertThat(main().shows(mission).screen())
                .contains(
                        "$ test -f one",
                        "$ test -f two",
                        "$ make deps",
                        "$ make lint",
                        "on main",
                        "type /sheldon:mission-approve.");
        assertThat(main().endsTurn().screen()).isEmpty();
    }

    @Test
    void aTypedApprovalOfAContractThatWasNotShownShowsItInstead() {
        ScriptedMission mission = inReview();
        Disk.write(mission.folder().resolve("contract.md"), ScriptedMission.contractOf("", "test -f other"));

        main().typed(APPROVE, "").is("note", "nothing was approved", "not been shown");
        main().calls("approve", mission).is("ask");
        assertThat(main().endsTurn().screen()).contains("$ test -f other");

        main().typed(APPROVE, "");
        main().calls("approve", mission).is("allow");
    }

    @Test
    void aLongContractCountsAsShownAfterItsLastPage() {
        String[] checks = IntStream.range(0, 4)
                .mapToObj(i -> "test -f " + ("f" + i).repeat(i == 2 ? 6000 : 1500))
                .toArray(String[]::new);
        ScriptedMission mission = project.mission().checks(checks);
        var seen = new StringBuilder();

        HookEvent.Said page = main().shows(mission);
        for (; page.decision().equals("note"); page = main().endsTurn()) {
            assertThat(page.screen()).hasSizeLessThan(10_000);
            seen.append(page.screen().replaceAll("^Sheldon shows.*\n\n|\n\nContinued below.$", ""));
            main().typed(APPROVE, "").is("note", "nothing was approved");
        }

        assertThat(seen + page.screen().replaceFirst(".*\n\n", "")).contains(checks);
        main().typed(APPROVE, "").is("note", "the person approved");
    }

    @Test
    void thePipelineShowsWhatItApprovesAndGivesNoOtherWord() {
        main().typed("sheldon:mission-pipeline", "a goal");
        ScriptedMission mission = project.mission().checks(ScriptedMission.ANSWER_CHECK);

        main().calls("merge", mission, "accepted", true).is("ask");
        main().calls("abort", mission).is("ask");
        main().calls("revise", mission).is("ask");
        assertThat(main().calls("approve", mission).screen()).contains("in advance", ScriptedMission.ANSWER_CHECK);
    }

    @Test
    void aTypedAbortOrRevisionCoversOneCallForItsOwnMission() {
        ScriptedMission mission = project.mission().approved();
        ScriptedMission other = inReview();
        main().calls("revise", mission, "request", "Add more").is("ask", "Add more");
        main().typed("sheldon:mission-revise", "Add more").is("note", "typed this for mission " + mission.id());

        main().typed("sheldon:mission-revise", mission.id() + " Add more");
        main().calls("abort", mission).is("ask");
        main().calls("revise", other).is("ask");
        main().calls("revise", mission).is("allow");
        main().calls("revise", mission).is("ask");

        main().typed("sheldon:mission-abort", "Not needed").is("note", "several missions");
        main().typed("sheldon:mission-abort", mission.id() + " Not needed");
        main().calls("abort", mission, "delete_branch", true).is("ask", "branch is deleted");
        main().calls("abort", mission).is("allow");
        main().typed("sheldon:mission-abort", "--delete-branch " + other.id());
        main().calls("abort", other, "delete_branch", true).is("allow");
    }

    @Test
    void anOverspendMustBeTypedAsThat() {
        ScriptedMission mission = project.mission().approved().worked().failed();

        main().typed("sheldon:mission-resume", "").is("nothing");
        main().calls("reopen", mission, "over_budget", "TRUE").is("ask");
        main().typed("sheldon:mission-resume", "--over-budget");
        main().calls("reopen", mission, "over_budget", true).is("allow");
    }

    @Test
    void anAcceptanceCoversTheCommitThatWasValidatedWhenItWasTyped() {
        ScriptedMission mission = project.mission().approved().worked().validated();
        main().calls("merge", mission, "accepted", true).is("ask", "sheldon diff");
        main().typed("sheldon:mission-merge", "");
        main().calls("merge", mission, "accepted", true).is("allow");

        main().typed("sheldon:mission-merge", "");
        repo.write("late.txt", "late\n").commit("Add more");
        mission.refusal("merge");
        mission.reopened().handedOff().validated();

        main().calls("merge", mission, "accepted", true).is("ask");
    }

    @Test
    void sheldonsOwnStepsNeedNoPermissionOnceTheMissionIsApproved() {
        ScriptedMission mission = inReview();
        main().calls("write_contract", mission).is("nothing");
        main().uses("mcp__plugin_sheldon_missions__dispatch").is("nothing");

        mission.approved();

        Stream.of("read", "reopen", "merge", "resume")
                .forEach(tool -> main().calls(tool, mission).is("allow"));
        main().uses("mcp__plugin_sheldon_missions__dispatch").is("allow");
        main().uses("mcp__plugin_sheldon_missions__create").is("nothing");
        main().inMode("plan").calls("merge", mission).is("nothing");
        HookEvent worker = main().subagent("sheldon:worker", "worker-1");
        worker.calls("handoff", mission).is("allow");
        worker.calls("approve", mission).is("deny", "only the Orchestrator");
        worker.calls("run_assertions", mission).is("deny", "not for a Worker");
        worker.calls("validate", mission, "verdict", "fail").is("deny");
    }

    @Test
    void aConversationThatEnteredAWorktreeStrandsNoMission() {
        ScriptedMission before = inReview();
        repo.git("worktree", "add", "-q", ".claude/worktrees/x");
        HookEvent entered = main().in(repo.root().resolve(".claude/worktrees/x"));
        entered.typed(APPROVE, "");

        entered.calls("approve", before).is("deny", "ExitWorktree");
        ScriptedMission inside = project.mission();
        entered.uses("ExitWorktree", "action", "remove").is("ask", "unfinished mission");

        assertThat(repo.root().resolve(".claude/worktrees/x/.missions/" + inside.id()))
                .isDirectory();
        main().typed(APPROVE, before.id());
        assertThat(inside.call("read").get("phase").asText()).isEqualTo("planning");
    }

    @Test
    void aHoldAndItsCaveatsAreShownOnce() {
        ScriptedMission mission =
                project.mission().contract(ScriptedMission.contractOf("review: always", ScriptedMission.ANSWER_CHECK));
        main().shows(mission);
        mission.approved()
                .worked()
                .ran()
                .call("validate", "verdict", "pass", "caveats", List.of("The goal may mean 43"));

        assertThat(main().endsTurn().screen())
                .contains("`review` is `always`", "The goal may mean 43", "/sheldon:mission-merge");
        assertThat(main().endsTurn().screen()).isEmpty();
    }

    @Test
    void theCaveatsOfWorkThatIsNotHeldAreShownAtTheMerge() {
        ScriptedMission mission = project.mission().approved().worked().ran();
        mission.call("validate", "verdict", "pass", "caveats", List.of("The goal may mean 43"));

        assertThat(main().calls("merge", mission).screen()).contains("The goal may mean 43");
    }

    @Test
    void theOrchestratorLearnsAtApprovalHowTheWorkIsToBeValidated() {
        repo.write(".sheldon/config.yaml", "validator: on_signal\nmodels: {worker: opus, validator: sonnet}\n")
                .commit("Add a config");

        assertThat(project.mission().approved().last().get("next").asText())
                .contains("sheldon:worker (model: opus)", "run_assertions itself", "sheldon:validator (model: sonnet)");
    }
}
