package sheldon.mcp;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import sheldon.app.Sheldon;
import sheldon.contract.Assertion;
import sheldon.contract.LintFinding;
import sheldon.contract.LintResult;
import sheldon.fleet.Dispatcher;
import sheldon.io.DisplayText;
import sheldon.io.Json;
import sheldon.mission.DetailLevel;
import sheldon.mission.MissionDiff;
import sheldon.mission.Missions;
import sheldon.mission.lifecycle.Acceptance;
import sheldon.mission.lifecycle.CheckRunResult;
import sheldon.mission.lifecycle.Landed;
import sheldon.mission.lifecycle.NewMission;
import sheldon.mission.lifecycle.Started;
import sheldon.mission.lifecycle.WorkReport;
import sheldon.mission.lifecycle.WrittenContract;
import sheldon.mission.state.Isolation;
import sheldon.mission.state.Mission;
import sheldon.mission.state.NextStep;
import sheldon.mission.state.Phase;
import sheldon.mission.state.StepResult;
import sheldon.mission.state.Verdict;
import sheldon.mission.view.DiffPage;
import sheldon.mission.view.MissionAnswer;
import sheldon.mission.view.ResultsAnswer;
import sheldon.proof.Evidence;
import sheldon.proof.ProbeReport;
import sheldon.session.ConversationBranch;
import sheldon.session.GuardedAction;

/** Turns each mission tool's call into a step, and the step's outcome into its answer. */
final class MissionCalls {

    private static final int DIFF_PAGE = 24_000;

    private final Sheldon sheldon;
    private final ListAnswer listAnswer = new ListAnswer();

    MissionCalls(Sheldon sheldon) {
        this.sheldon = sheldon;
    }

    Object create(ToolArguments call) {
        Mission mission = missions()
                .create(new NewMission(
                        call.text("goal"),
                        call.optionalText("base").orElse(null),
                        call.choice("isolation", Isolation.class).orElse(null),
                        call.texts("depends_on"),
                        call.optionalText("from").orElse(null),
                        null,
                        ""));
        ObjectNode fields = Json.object()
                .put("mission_id", mission.id())
                .put("branch", mission.branch())
                .put("base_branch", mission.baseBranch().orElse(null))
                .put("base_commit", mission.baseCommit())
                .put("contract_path", contractPath(mission));
        missions()
                .baseNotes(mission, call.optionalText("base").isPresent())
                .forEach(note -> fields.withArrayProperty("notes").add(note));
        return MissionAnswer.of(
                mission, fields.setAll(Json.fields(sheldon.brain().briefing(mission.goal()))));
    }

    Object read(ToolArguments call) {
        return MissionAnswer.of(missions()
                .read(id(call), call.choice("detail", DetailLevel.class).orElse(DetailLevel.NORMAL)));
    }

    Object list(ToolArguments call) {
        return listAnswer.of(
                missions().all(),
                call.choice("phase", Phase.class).orElse(null),
                call.number("limit", 1).orElse(ListAnswer.DEFAULT_LIMIT));
    }

    Object writeContract(ToolArguments call) {
        StepResult<WrittenContract> written = missions().writeContract(id(call), call.text("contract"));
        LintResult lint = written.detail().lint();
        ObjectNode fields = Json.object()
                .put("contract_path", contractPath(written.mission()))
                .put("executable", lint.executable())
                .put("manual", lint.manual())
                .put("token_estimate", missions().tokenEstimate());
        fields.set(
                "warnings",
                Json.tree(lint.warnings().stream().map(LintFinding::toString).toList()));
        List<Assertion> shared = written.detail().addedByConfig();
        return MissionAnswer.of(
                written.mission(), shared.isEmpty() ? fields : fields.set("added_by_config", Json.tree(shared)));
    }

    Object approve(ToolArguments call) {
        String id = missions().get(id(call)).id();
        StepResult<Started> approved =
                missions().approve(id, sheldon.approvals().takeSeen(id).orElse(null), call.progress());
        return MissionAnswer.of(approved)
                .put("branch", approved.mission().branch())
                .put("queued", approved.mission().isQueued());
    }

    Object handoff(ToolArguments call) {
        // A model that has a reason for being blocked tends to give it here.
        Optional<String> reason = call.optionalText("blocked").filter(text -> !text.matches("(?i)true|false"));
        String summary =
                call.text("summary") + reason.map(text -> "\n\n" + text).orElse("");
        return MissionAnswer.of(missions()
                .handoff(
                        id(call),
                        new WorkReport(
                                summary,
                                reason.isPresent() || call.flag("blocked"),
                                call.texts("left_undone"),
                                call.texts("discovered"))));
    }

    Object startValidation(ToolArguments call) {
        return MissionAnswer.of(missions().startValidation(id(call)), Json.object());
    }

    Object runAssertions(ToolArguments call) {
        StepResult<CheckRunResult> checked = missions().runAssertions(id(call), call.progress());
        Evidence evidence = checked.detail().evidence();

        ObjectNode fields = Json.object()
                .put("commit", evidence.commit())
                .put("log_path", checked.detail().logPath())
                .put("has_frontmatter", true);
        fields.set("summary", Json.tree(evidence.summary()));
        fields.set("signals", Json.tree(evidence.signals()));
        fields.set("probes", Json.tree(Objects.requireNonNullElse(evidence.probes(), ProbeReport.none(0))));
        fields.set("results", Json.tree(ResultsAnswer.of(evidence.results(), hiddenIds(checked.mission()))));
        // A contract with errors is never sealed, so one that ran has none.
        fields.putArray("contract_errors");
        return MissionAnswer.of(checked.mission(), fields).put("next", NextStep.afterRun(checked.mission(), evidence));
    }

    Object diff(ToolArguments call) {
        Mission mission = missions().get(id(call));
        MissionDiff changes = missions().changes(mission);
        int offset = call.number("offset", 0).orElse(0);
        String stat = DisplayText.ends(changes.stat(), 6000);
        for (int size = DIFF_PAGE; ; size /= 2) {
            DiffPage page = changes.page(call.optionalText("path").orElse(null), offset, size);
            ObjectNode fields =
                    Json.object().put("stat", stat).put("diff", page.text()).put("diff_truncated", page.hasMore());
            Long next = page.nextOffset();
            if (next != null) {
                fields.put("next_offset", next)
                        .put("cut", "Call diff with offset " + next + " for more, or with a path.");
            }
            ObjectNode answer = MissionAnswer.of(mission, fields);
            if (Json.compact(answer).length() <= AnswerLimit.MAX_CHARACTERS || size < 1000) {
                return answer;
            }
        }
    }

    Object validate(ToolArguments call) {
        return MissionAnswer.of(missions()
                .validate(
                        id(call),
                        call.requiredChoice("verdict", Verdict.class),
                        call.optionalText("findings").orElse(""),
                        call.texts("caveats")));
    }

    Object reopen(ToolArguments call) {
        return MissionAnswer.of(missions().reopen(id(call), call.flag("over_budget")));
    }

    Object merge(ToolArguments call) {
        StepResult<Landed> landed = missions().merge(id(call), acceptance(call), call.progress());
        ObjectNode answer = MissionAnswer.of(landed);
        ConversationBranch.catchUp(sheldon.project(), landed.mission())
                .ifPresent(note -> answer.withArrayProperty("notes").add(note));
        return answer;
    }

    Object revise(ToolArguments call) {
        return MissionAnswer.of(missions()
                .revise(
                        id(call),
                        call.optionalText("request").orElse(""),
                        call.optionalText("contract")
                                .filter(text -> !text.isBlank())
                                .orElse(null)));
    }

    Object abort(ToolArguments call) {
        return MissionAnswer.of(missions()
                .abort(
                        id(call),
                        call.optionalText("reason").orElse("No reason was given."),
                        call.flag("delete_branch")));
    }

    Object resume(ToolArguments call) {
        return MissionAnswer.of(missions().resume(id(call)));
    }

    Object dispatch(ToolArguments call) {
        return new Dispatcher(missions())
                .dispatch(
                        call.optionalText("epic_id")
                                .map(id -> sheldon.epics().read(id).id())
                                .orElse(null),
                        call.progress());
    }

    private Set<String> hiddenIds(Mission mission) {
        return missions().sealedTerms(mission).stream()
                .flatMap(terms -> terms.contract().checks().stream())
                .filter(Assertion.Check::hidden)
                .map(Assertion::id)
                .collect(Collectors.toSet());
    }

    private Missions missions() {
        return sheldon.missions();
    }

    private static String id(ToolArguments call) {
        return call.text("mission_id");
    }

    private String contractPath(Mission mission) {
        return sheldon.project().relative(missions().folder(mission.id()).contract());
    }

    private Acceptance acceptance(ToolArguments call) {
        return call.flag("accepted")
                ? new Acceptance.Given(sheldon.approvals()
                        .takeSeen(GuardedAction.ACCEPT, missions().get(id(call)).id())
                        .orElse(null))
                : Acceptance.NONE;
    }
}
