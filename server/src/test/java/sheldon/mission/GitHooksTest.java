package sheldon.mission;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sheldon.testing.CliRun;
import sheldon.testing.NewGit;
import sheldon.testing.OnScenario;
import sheldon.testing.Scenario;
import sheldon.testing.ScriptedMission;

/** The user's hooks see what they would see under {@code git merge}. */
class GitHooksTest extends OnScenario {
    /** Notes what a hook can find out, in words that do not depend on the commit's hash. */
    private static final String REPORT = """
   {
    echo "$(basename "$0") $(basename "${1:-none}") $2 on $(git symbolic-ref --short HEAD) at $(git log -1 --format=%s | cut -c1-5)"
    echo "staged: $(git diff --cached --name-only), unstaged: $(git diff --name-only), files: $(cat *.txt | xargs)"
    echo "merging: $(git rev-parse -q --verify MERGE_HEAD >/dev/null && echo yes), action: $GIT_REFLOG_ACTION, $(env | sed -n 's/^GITHEAD_.*=//p')"
    case $0 in *post-merge) echo "new: $(git diff --name-only ORIG_HEAD HEAD) $(git diff --name-only 'HEAD@{1}' HEAD)";; esac
   } >>~/seen""";

    private String seen() {
        return repo.sh("cat ~/seen; rm ~/seen");
    }

    @ParameterizedTest
    @CsvSource({"checkout, false, false", "checkout, true, false", "worktree, true, false", "checkout, true, true"})
    void eachHookOfAMergeRunsOnceAndSeesWhatItSeesUnderGit(String isolation, boolean baseMoves, boolean reftable) {
        if (reftable) {
            use(Scenario.on(NewGit.withReftable(repo)));
        }
        repo.git("switch", "-q", "--detach");
        ScriptedMission mission =
                project.mission("isolation", isolation).approved().worked().validated();
        if (baseMoves) {
            project.baseGets("other.txt", "theirs\n");
        }
        String base = project.base();
        for (String hook : List.of("pre-merge-commit", "prepare-commit-msg", "commit-msg", "post-merge")) {
            repo.script(".git/hooks/" + hook, REPORT);
        }

        mission.merged();

        String underSheldon = seen();
        repo.sh("git switch -qC main " + base + " && git merge -q --no-ff --no-edit " + mission.branch());
        assertThat(underSheldon).isEqualTo(seen()).contains("pre-merge-commit none  on main", "staged: answer.txt");
    }

    @Test
    void postMergeRunsOnceWhereTheBaseIsCheckedOut() {
        ScriptedMission mission = project.worktreeMission().approved().worked().validated();
        repo.script(".git/hooks/post-merge", "pwd >>~/seen");

        mission.merged();

        assertThat(seen()).isEqualTo(repo.root().toString());
    }

    @ParameterizedTest
    @ValueSource(strings = {"true", "git switch -qc mine main"})
    void aHookThatForbidsMergesOnTheBaseStopsTheMission(String user) {
        ScriptedMission mission = project.mission().approved().worked().validated();
        repo.script(
                        ".git/hooks/pre-merge-commit",
                        "if test $(git branch --show-current) = main; then echo \"no $(cat answer.txt) on main\"; exit 1; fi")
                .sh(user);
        String before =
                repo.git("status", "--porcelain=v2", "--branch") + repo.git("worktree", "list") + project.base();

        assertThat(mission.refusal("merge")).contains("no 42 on main");

        assertThat(repo.git("status", "--porcelain=v2", "--branch") + repo.git("worktree", "list") + project.base())
                .isEqualTo(before);
    }

    @Test
    void whatAHookStagesDoesNotLand() {
        ScriptedMission mission = project.worktreeMission().approved().worked().validated();
        repo.script(".git/hooks/pre-merge-commit", "echo x >unproven.txt; git add unproven.txt");

        mission.merged();

        assertThat(repo.git("ls-files")).isEqualTo("answer.txt");
    }

    @Test
    void hooksThatAreSetInTheConfigRun() {
        use(Scenario.on(NewGit.withReftable(repo)));
        ScriptedMission mission = project.mission().approved().worked().validated();
        repo.sh("git config hook.no.event pre-merge-commit; git config hook.no.command 'echo not today; false'");

        assertThat(mission.refusal("merge")).contains("not today");
    }

    @Test
    void hooksThatOnlyTheCheckoutHasRunInAWorktreeThatWasMadeBeforeThem() {
        ScriptedMission mission = project.worktreeMission().approved().wrote("answer.txt", "42\n");
        repo.script("tools/hooks/commit-msg", "head -1 \"$1\" >>~/seen").git("config", "core.hooksPath", "tools/hooks");

        mission.handedOff().validated().merged();

        assertThat(seen().lines())
                .containsExactly("Do the work", "Merge mission " + mission.id() + " into main: Make the answer 42");
    }

    @Test
    void aHookMayPutATicketBeforeTheSubjectAndCommentsAfterTheProof() {
        ScriptedMission mission = project.mission().approved().worked().validated();
        repo.script(
                ".git/hooks/prepare-commit-msg",
                "{ printf 'CART-7 '; cat \"$1\"; printf '\\n# A hint\\n'; } >~/message; cp ~/message \"$1\"");

        mission.merged();

        assertThat(repo.git("log", "-1", "--format=%s")).startsWith("CART-7 Merge mission");
        assertThat(CliRun.run(repo.environment(), "verify", "main").exit()).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"checkout", "worktree"})
    void aHookThatForbidsCommitsOnTheBaseDoesNotStopAMergeAndNorDoTheUsersMergeOptions(String isolation) {
        repo.script(".git/hooks/pre-commit", "test $(git branch --show-current) != main")
                .sh("git config merge.ff false; git config branch.main.mergeOptions '--no-ff --log'");

        project.mission("isolation", isolation).approved().worked().validated().merged();

        assertThat(CliRun.run(repo.environment(), "verify", "main").exit()).isZero();
    }

    @Test
    void aHookFindsItsHelpersThroughTheGitFolder() {
        ScriptedMission mission = project.mission().approved().worked().validated();
        repo.script(".git/hooks/helper", "echo helped >>~/seen")
                .script(
                        ".git/hooks/pre-merge-commit",
                        "\"$(git rev-parse --git-dir)/hooks/helper\" && .git/hooks/helper");

        mission.merged();

        assertThat(seen().lines()).hasSize(2);
        assertThat(repo.root().resolve(".git/hooks/helper")).exists();
    }

    @Test
    void aHookThatEditsAFileInTheCheckoutDoesNotChangeWhatLands() {
        ScriptedMission mission = project.mission().approved().worked().validated();
        repo.script(".git/hooks/pre-merge-commit", "echo 43 >answer.txt; git add answer.txt")
                .script(".git/hooks/post-merge", "echo broke; false");

        assertThat(mission.merged().last().get("notes").toString()).contains("post-merge hook failed", "answer.txt");

        assertThat(project.onBase("answer.txt")).isEqualTo("42");
    }
}
