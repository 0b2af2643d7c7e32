package sheldon.mission.state;

import sheldon.io.EnumNames;

/** The keys of {@code state.json}. */
enum StateField {
    ID,
    GOAL,
    PHASE,
    BRANCH,
    BASE_COMMIT,
    CREATED_AT,
    UPDATED_AT,
    CURRENT_ROLE,
    CONTRACT_PATH,
    HANDOFFS,
    VALIDATION_RUNS,
    FORMAT,
    BASE_BRANCH,
    ISOLATION,
    DEPENDS_ON,
    FROM,
    EPIC,
    /** Why it is blocked, rejected or aborted, or did not start. */
    REASON,
    /** The hashes of the approved contract and config; the texts are in the sealed store. */
    SEAL,
    APPROVED_AT,
    /** Approved, and waiting for its dependencies or a slot. */
    QUEUED,
    /** The workspace that it holds, relative to the root. */
    WORKSPACE,
    /** The branch's full name, or the commit, that the user's checkout goes back to. */
    RETURNS_TO,
    /** Set from taking the workspace until the baseline has run: "first" or "again". */
    STARTING,
    /** The commit that was handed off last. */
    HANDED_OFF,
    /** The merge commits that were offered to the base since the verdict. */
    LANDING,
    MERGE_COMMIT,
    /** For a mission that lands through a pull request, from approval on. */
    REMOTES,
    /** The commits that were offered to the remote, oldest first. */
    PUSHES,
    /** The address of its pull request. */
    PULL_REQUEST,
    MERGE_REJECTIONS,
    /** The next reopen merges the base into the workspace. */
    NEEDS_BASE,
    /** The commit of the base that reopen has merged in since the last handoff. */
    BROUGHT_IN,
    /** What the sealed config says about the Validator and the models, unless that is the default. */
    AGENTS,
    /** What the person asked for after approval, oldest first. */
    REQUESTS,
    REVISED_AT,
    /** What the Validator doubts about the work that it passed. */
    CAVEATS,
    /** The server passed the work by itself. */
    VALIDATOR_SKIPPED,
    /** Why the validated work waits for the person. */
    HELD,
    /** The validated commit, once the person has accepted it. */
    ACCEPTED,
    FAILED_ASSERTIONS,
    SIGNALS,
    /** The Worker's files that git would not commit at an abort, as a draft. The mission that carries on starts with them. */
    UNFINISHED,
    /** The branch's last commit when the mission ended. */
    LAST_TIP,
    ENDED_AT;

    private final String text = EnumNames.of(this);

    String text() {
        return text;
    }
}
