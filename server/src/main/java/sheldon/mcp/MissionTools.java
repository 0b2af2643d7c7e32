package sheldon.mcp;

import static sheldon.mcp.ToolParameter.choice;
import static sheldon.mcp.ToolParameter.flag;
import static sheldon.mcp.ToolParameter.number;
import static sheldon.mcp.ToolParameter.text;
import static sheldon.mcp.ToolParameter.texts;

import java.util.List;
import sheldon.app.Sheldon;
import sheldon.mission.DetailLevel;
import sheldon.mission.state.Isolation;
import sheldon.mission.state.Phase;
import sheldon.mission.state.Verdict;

/** The names, arguments and descriptions of the mission tools. */
final class MissionTools {
    private MissionTools() {}

    static List<Tool> all(Sheldon sheldon) {
        var calls = new MissionCalls(sheldon);
        ToolParameter id =
                text("mission_id", "The mission's id, or a unique prefix.").required();
        return List.of(
                new Tool(
                        "create",
                        ToolEffect.ADDS,
                        "Start a mission: make its branch and a draft contract. The checkout is left alone.",
                        calls::create,
                        text("goal", "What should be true when it is done.").required(),
                        text("base", "The local branch to start from and merge into."),
                        choice(
                                "isolation",
                                "worktree gives it a git worktree of its own. Default: checkout.",
                                Isolation.class),
                        texts("depends_on", "Missions that must merge first."),
                        text("from", "An aborted mission whose commits and contract to carry on with.")),
                new Tool(
                        "read",
                        ToolEffect.READS,
                        "A mission's state, contract, workspace, latest findings and tokens.",
                        calls::read,
                        id,
                        choice(
                                "detail",
                                "Default: normal. full adds all results and the timeline.",
                                DetailLevel.class)),
                new Tool(
                        "list",
                        ToolEffect.READS,
                        "The project's missions, newest first, and any that are damaged.",
                        calls::list,
                        choice("phase", "Only missions in this phase.", Phase.class),
                        number("limit", "Default: 50.")),
                new Tool(
                        "write_contract",
                        ToolEffect.REPLACES,
                        "Lint and store a mission's contract. It may be repeated until approval, and runs no check.",
                        calls::writeContract,
                        id,
                        text("contract", "Markdown with YAML frontmatter that lists the assertions.")
                                .required()),
                new Tool(
                        "approve",
                        ToolEffect.RUNS,
                        "On the person's word only: seal the contract, take the workspace and run the checks on the base.",
                        calls::approve,
                        id),
                new Tool(
                        "handoff",
                        ToolEffect.ADDS,
                        "Worker: commit the files that you wrote and put the work up for validation.",
                        calls::handoff,
                        id,
                        text("summary", "What changed and why. The first line becomes the commit's subject.")
                                .required(),
                        flag(
                                "blocked",
                                "The contract cannot be met honestly; it goes back to the person, with your commits kept."),
                        texts("left_undone", "What you knowingly did not do."),
                        texts("discovered", "What a later mission in this project should know.")),
                new Tool(
                        "start_validation",
                        ToolEffect.ADDS,
                        "Begin validating a handed-off mission. run_assertions does this by itself.",
                        calls::startValidation,
                        id),
                new Tool(
                        "run_assertions",
                        ToolEffect.RUNS,
                        "Validator: run the sealed contract on the handed-off commit; returns results and signals.",
                        calls::runAssertions,
                        id),
                new Tool(
                        "diff",
                        ToolEffect.READS,
                        "The mission's own changes, a page at a time.",
                        calls::diff,
                        id,
                        text("path", "Only this file or folder."),
                        number("offset", "The next_offset of the page before.")),
                new Tool(
                        "validate",
                        ToolEffect.ADDS,
                        "Validator: give the verdict. pass needs a green run and an answer to every manual assertion and signal.",
                        calls::validate,
                        id,
                        choice("verdict", "fail is always accepted.", Verdict.class)
                                .required(),
                        text(
                                "findings",
                                "What you found, with files and lines. One line for each manual assertion and signal, starting with its id."),
                        texts(
                                "caveats",
                                "What you doubt although you pass, such as a contract that is itself wrong. The person reads these.")),
                new Tool(
                        "reopen",
                        ToolEffect.RUNS,
                        "Send a rejected mission back to a Worker. After a conflict, it brings the base into the workspace.",
                        calls::reopen,
                        id,
                        flag("over_budget", "The person chose to go on although token_budget is spent.")),
                new Tool(
                        "merge",
                        ToolEffect.RUNS,
                        "Land a validated mission with its proof, or open or update its pull request. If the base has moved, the contract runs on the result first.",
                        calls::merge,
                        id,
                        flag("accepted", "On the person's word only: they accept a held mission.")),
                new Tool(
                        "revise",
                        ToolEffect.REPLACES,
                        "On the person's word only: ask for a change after approval. Commits stay, and it costs no rework.",
                        calls::revise,
                        id,
                        text("request", "What the person wants changed. Alone, it goes to a Worker."),
                        text("contract", "A new contract, which needs a new approval.")),
                new Tool(
                        "abort",
                        ToolEffect.REPLACES,
                        "On the person's word only: end a mission. Uncommitted work is saved first.",
                        calls::abort,
                        id,
                        text("reason", "Why."),
                        flag("delete_branch", "Delete its branch; the tip stays reachable until gc.")),
                new Tool(
                        "resume",
                        ToolEffect.RUNS,
                        "Settle anything that an interruption left half done, and say what to do next.",
                        calls::resume,
                        id),
                new Tool(
                        "dispatch",
                        ToolEffect.RUNS,
                        "Start the queued missions that are ready, and say why each of the others waits.",
                        calls::dispatch,
                        text("epic_id", "Only this epic's missions.")));
    }
}
