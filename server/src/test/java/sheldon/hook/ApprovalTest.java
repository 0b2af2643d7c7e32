package sheldon.hook;

import static org.assertj.core.api.Assertions.assertThat;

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
        return project.mission().checks(ScriptedMission.ANSWER_CHECK);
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

        main().typed(APPROVE, mission.id());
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
    }
}
