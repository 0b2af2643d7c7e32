package sheldon.mcp;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheldon.app.Sheldon;
import sheldon.epic.Epic;
import sheldon.epic.Epics;
import sheldon.epic.Issue;
import sheldon.epic.IssueEdit;
import sheldon.epic.Promotion;
import sheldon.io.DisplayText;
import sheldon.io.Json;
import sheldon.io.TextFiles;
import sheldon.io.UsageException;
import sheldon.mission.state.Isolation;
import sheldon.mission.state.Mission;
import sheldon.mission.state.NextStep;

/** The epics' tools. */
final class EpicTools {
    private static final ToolParameter EPIC = ToolParameter.text("epic_id", "The epic's id, or a unique start of it.")
            .required();
    private static final ToolParameter BODY =
            ToolParameter.text("body", "The epic's free text, in Markdown: findings, risks, what was left out.");
    private static final ToolParameter[] ISSUE = {
        ToolParameter.number("id", "Its number in the epic. Left out, it takes the next."),
        ToolParameter.text("title", "What the mission will achieve, in one line."),
        ToolParameter.text("rationale", "Why it is needed, with the files that it concerns."),
        ToolParameter.texts("acceptance_sketch", "Behaviour that a command could check, one point each."),
        ToolParameter.of(
                "depends_on",
                "The ids of the issues that must land first.",
                Map.of("type", "array", "items", Map.of("type", "integer"))),
        ToolParameter.texts("out_of_scope", "What it must leave alone."),
        ToolParameter.texts("tags", "Of design, impl, test, refactor, migration, db, security, build, docs."),
        ToolParameter.choice("status", "proposed (the default) or declined.", Issue.Status.class)
    };

    private EpicTools() {}

    static List<Tool> all(Sheldon sheldon) {
        return List.of(
                new Tool(
                        "epic_create",
                        ToolEffect.ADDS,
                        "Store a new epic: a brief, cut into issues of one mission each.",
                        call -> create(sheldon.epics(), call),
                        ToolParameter.text("brief", "What the person asked for.")
                                .required(),
                        ToolParameter.text("epic_id", "A name for its folder. Default: a new id."),
                        ToolParameter.objects("issues", "The issues.", ISSUE),
                        BODY),
                new Tool(
                        "epic_read",
                        ToolEffect.READS,
                        "Read an epic with its issues.",
                        call -> show(sheldon.epics(), sheldon.epics().read(call.text("epic_id"))),
                        EPIC),
                new Tool(
                        "epic_list",
                        ToolEffect.READS,
                        "List the epics, newest first, and report any that is damaged.",
                        call -> sheldon.epics()
                                .list(call.choice("status", Issue.Status.class).orElse(null)),
                        ToolParameter.choice("status", "Only epics with such an issue.", Issue.Status.class)),
                new Tool(
                        "epic_update",
                        ToolEffect.REPLACES,
                        "Add, change or decline an epic's issues, or replace its free text. What is left out stays as it is.",
                        call -> update(sheldon.epics(), call),
                        EPIC,
                        ToolParameter.objects(
                                "issues", "The id and the fields to change; a new issue needs a title.", ISSUE),
                        BODY),
                new Tool(
                        "epic_promote_issue",
                        ToolEffect.ADDS,
                        "Make a mission of one issue, once. Its rationale and sketch become the draft contract.",
                        call -> promote(sheldon, call),
                        EPIC,
                        ToolParameter.number(
                                        "issue_id", "The issue's number. Those that it depends on are promoted first.")
                                .required(),
                        ToolParameter.text("goal", "The mission's goal. Default: the issue's title."),
                        ToolParameter.choice(
                                "isolation",
                                "checkout (the default), or worktree to run beside other missions.",
                                Isolation.class)));
    }

    private static Object create(Epics epics, ToolArguments call) {
        Epic epic = epics.create(
                call.optionalText("epic_id").orElse(null),
                call.text("brief"),
                edits(call),
                call.optionalText("body").orElse(null));
        ObjectNode answer = Json.object().put("epic_id", epic.id());
        return answer.setAll(show(epics, epic).remove(List.of("id", "body")));
    }

    private static Object update(Epics epics, ToolArguments call) {
        return show(
                epics,
                epics.update(
                        call.text("epic_id"),
                        edits(call),
                        call.optionalText("body").orElse(null)));
    }

    private static Object promote(Sheldon sheldon, ToolArguments call) {
        Promotion.Promoted promoted = sheldon.promotion()
                .promote(
                        call.text("epic_id"),
                        issueId("issue_id", call.text("issue_id")),
                        call.optionalText("goal").orElse(null),
                        call.choice("isolation", Isolation.class).orElse(null));
        Mission mission = promoted.mission();
        Path contract = sheldon.missions().folder(mission.id()).contract();
        ObjectNode answer = Json.object()
                .put("ok", true)
                .put("mission_id", mission.id())
                .put("epic_id", promoted.epic().id())
                .put("issue_id", promoted.issue().id())
                .put("phase", mission.phase().toString())
                .put("branch", mission.branch())
                .putPOJO("depends_on", mission.dependsOn())
                .put("contract_path", sheldon.project().relative(contract))
                .put("draft", TextFiles.readIfPresent(contract).orElse(""));
        if (!promoted.notes().isEmpty()) {
            answer.putPOJO("notes", promoted.notes());
        }
        answer.setAll(Json.fields(sheldon.brain().briefing(mission.goal())));
        return answer.put("next", NextStep.of(mission));
    }

    private static ObjectNode show(Epics epics, Epic epic) {
        return Json.fields(epic).put("path", epics.path(epic));
    }

    private static List<IssueEdit> edits(ToolArguments call) {
        return call.objects("issues").stream().map(EpicTools::edit).toList();
    }

    private static IssueEdit edit(ToolArguments issue) {
        // An issue may come back as epic_read gave it, with the two fields that only the server sets.
        List<String> known = Stream.of(ISSUE).map(ToolParameter::name).toList();
        issue.arguments().fieldNames().forEachRemaining(name -> {
            if (!known.contains(name) && !name.equals("promoted_mission_id") && !name.equals("source")) {
                throw new UsageException("An issue has no field `" + DisplayText.line(name, 40) + "`. It takes: "
                        + DisplayText.list(known) + ".");
            }
        });
        List<String> dependsOn = texts(issue, "depends_on");
        return new IssueEdit(
                issue.number("id", 0).orElse(null),
                issue.optionalText("title").orElse(null),
                issue.optionalText("rationale").orElse(null),
                texts(issue, "acceptance_sketch"),
                dependsOn == null
                        ? null
                        : dependsOn.stream()
                                .map(id -> issueId("depends_on", id))
                                .toList(),
                texts(issue, "out_of_scope"),
                texts(issue, "tags"),
                issue.choice("status", Issue.Status.class).orElse(null));
    }

    /** Null where the list is left out, which differs from an empty one. */
    private static @Nullable List<String> texts(ToolArguments issue, String name) {
        return issue.value(name).isPresent() ? issue.texts(name) : null;
    }

    private static int issueId(String argument, String text) {
        if (!text.matches("\\d{1,9}")) {
            throw new UsageException("`" + argument + "` names `" + DisplayText.line(text, 60)
                    + "`, which is no issue's id. Give the issue's number.");
        }
        return Integer.parseInt(text);
    }
}
