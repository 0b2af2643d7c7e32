package sheldon.gc;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sheldon.app.Sheldon;
import sheldon.io.Disk;
import sheldon.mission.state.Phase;
import sheldon.testing.CliRun;
import sheldon.testing.OnScenario;
import sheldon.testing.Repo;
import sheldon.testing.ScriptedMission;

class GcTest extends OnScenario {
    private CliRun gc(String... options) {
        return CliRun.run(
                repo.environment(),
                Stream.concat(Stream.of("gc"), Stream.of(options)).toArray(String[]::new));
    }

    private CliRun apply() {
        return gc("--days", "0", "--apply");
    }

    private Gc collector() {
        return new Gc(repo.project(), new Sheldon(repo.environment()).missions(), repo.root());
    }

    private List<String> refs() {
        return repo.git("for-each-ref", "--format=%(refname)").lines().toList();
    }

    /** An aborted mission whose worktree is still there, as after a removal that failed. */
    private ScriptedMission withWorktree() {
        ScriptedMission mission = project.mission().aborted();
        repo.git("worktree", "add", "-q", mission.folder().resolve("worktree").toString(), mission.branch());
        return mission;
    }

    @Test
    void itListsAndMarksThenDeletesOnlyWithApply() {
        ScriptedMission dropped =
                project.mission().approved().worked("a.txt", "a\n").aborted();
        ScriptedMission saved =
                project.mission().approved().worked("b.txt", "b\n").worked("c.txt", "c\n");
        saved.call("abort", "reason", "No", "delete_branch", true);
        ScriptedMission done = project.mission().approved().worked().validated().merged();
        ScriptedMission open = project.mission();
        String tip = repo.git("rev-parse", dropped.branch());
        List<String> before = refs();

        assertThat(gc().out()).contains("Nothing to delete.", "Not listed: 7 refs");
        assertThat(gc("--days", "0").out())
                .containsPattern("  branch +" + done.branch() + "  \\w{7}\n")
                .containsPattern("! branch +" + dropped.branch() + "  \\w{7}  1 unmerged commit\n")
                .containsPattern("! saved tip +tip-.* 2 unmerged commits\n")
                .contains("Would delete 7 items.")
                .doesNotContain(open.branch());
        assertThat(refs()).isEqualTo(before);

        gc("--days", "0", "--apply", "--merged-only");
        assertThat(refs()).hasSize(before.size() - 2).doesNotContain("refs/heads/" + done.branch());

        assertThat(apply().out()).contains("Deleted 5 items.", tip.substring(0, 7));
        assertThat(refs()).containsExactly("refs/heads/main", "refs/heads/" + open.branch());
        assertThat(dropped.folder().resolve("events.jsonl")).content().contains(tip);
        assertThat(CliRun.run(repo.environment(), "retro", done.id()).out()).contains("changed answer.txt");
    }

    @Test
    void aCommitThatOnlyMissionsShareIsUnmergedInEach() {
        ScriptedMission first = project.mission().approved().worked().aborted();
        project.mission("from", first.id()).aborted();

        assertThat(gc("--days", "0", "--json").json().findValuesAsText("unmerged"))
                .containsExactly("1", "1", "1");
    }

    @Test
    void ageCountsFromTheEndUnlessSomeoneHasWorkedOnTheBranchSince() {
        ScriptedMission mission = project.mission().aborted();
        Instant later = Instant.now().plus(Duration.ofDays(15));
        assertThat(collector().survey(16, false, later).items()).isEmpty();
        assertThat(collector().survey(14, false, later).items()).singleElement().matches(Leftover::goes);

        repo.git("switch", "-q", mission.branch());
        repo.with("GIT_COMMITTER_DATE", later.getEpochSecond() + " +0000")
                .commit("Go on")
                .git("switch", "-q", "main");

        assertThat(collector().survey(14, false, later).items()).singleElement().matches(item -> !item.goes());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "git switch -q $B",
                "git worktree add -q ../elsewhere $B",
                "git worktree add -q ../unplugged $B && mv ../unplugged ../away",
                "git switch -q $B && ! git rebase -q --root -x false",
                "git switch -q $B && git bisect start && git checkout -q --detach"
            })
    void aBranchThatIsCheckedOutStays(String how) {
        ScriptedMission mission = project.mission().aborted();
        repo.with("B", mission.branch()).sh(how);

        assertThat(apply().out()).contains("kept: it is checked out");
        assertThat(refs()).contains("refs/heads/" + mission.branch());
    }

    @Test
    void theBaseOfAnUnfinishedMissionAndRefsOfNoKnownMissionStay() {
        project.mission("base", project.mission().aborted().branch());
        ScriptedMission damaged = project.mission().aborted();
        Disk.write(damaged.folder().resolve("state.json"), "{");
        repo.git("branch", "mission/my-own");
        repo.git("symbolic-ref", "refs/heads/" + project.mission().aborted().branch(), "refs/heads/main");
        List<String> before = refs();

        assertThat(apply().out()).contains("the base of the unfinished mission", "Left alone: 2 refs");
        assertThat(refs()).isEqualTo(before);
    }

    @Test
    void aCleanWorktreeGoesWithItsBranchAndWhatOnlyItHoldsIsMarked() {
        repo.write(".gitignore", "*.log\n").commit("Ignore logs");
        ScriptedMission mission = withWorktree();
        mission.workspace().git("switch", "-q", "--detach");
        mission.workspace().commit("Loose").write("run.log", "text");
        Disk.delete(withWorktree().folder().resolve("worktree"));
        withWorktree();

        assertThat(apply().out())
                .containsPattern("! worktree .* 1 unmerged commit\n +ignored files: run.log")
                .contains("Deleted 6 items.");
        assertThat(repo.git("worktree", "list")).hasLineCount(1);
        assertThat(refs()).containsExactly("refs/heads/main");
        assertThat(mission.folder().resolve("state.json")).exists();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            echo 1 > answer.txt                                                  | uncommitted
            git config status.showUntrackedFiles no; echo 1 > new.txt            | uncommitted
            git update-index --assume-unchanged answer.txt; echo 1 > answer.txt  | uncommitted
            mkdir lib; echo '*' > lib/.gitignore; git init -q lib/deep/clone     | nested repository
            git switch -qd; git commit --allow-empty -m Loose; git switch -q -   | only its reflog
            git worktree lock .                                                  | locked
            git switch -qc mine                                                  | mine is checked out
            rm .git                                                              | lost its .git
            echo 'gitdir: /nowhere' > .git                                       | cannot be read
            rm -r "$(git rev-parse --absolute-git-dir)"                          | no record
            """)
    void aWorktreeInDoubtStays(String how, String why) {
        Repo worktree = withWorktree().workspace();
        worktree.sh(how);

        assertThat(apply().out()).contains(why);
        assertThat(worktree.root().resolve("answer.txt")).exists();
    }

    @Test
    void theWorktreeThatThePersonStandsInStays() {
        Repo worktree = withWorktree().workspace();

        assertThat(CliRun.run(worktree.environment(), "gc", "--days", "0", "--apply")
                        .out())
                .contains("it is the current folder", "Nothing was deleted.");
    }

    @Test
    void whatChangesAfterTheListingIsNotDeleted() {
        ScriptedMission committed = withWorktree();
        ScriptedMission edited = withWorktree();
        ScriptedMission moved = project.mission().aborted();
        Gc.Result survey = collector().survey(0, false, Instant.now());
        committed.workspace().commit("Late");
        edited.workspace().write("late.txt", "late");
        repo.git("branch", "-f", moved.branch(), committed.branch());
        List<String> before = refs();

        Gc.Result result = collector().apply(survey);

        assertThat(result.items()).hasSize(5).noneMatch(Leftover::goes);
        assertThat(result.failures()).hasSize(2);
        assertThat(refs()).isEqualTo(before);
        assertThat(repo.git("worktree", "list")).hasLineCount(3);
    }

    @Test
    void theTypeScriptSheldonsEndedBranchesGoAndItsOpenOnesStay() {
        repo.withExistingProject().sh("for id in $(ls .missions); do git branch mission/$id; done");

        Gc.Result result = collector().apply(collector().survey(14, false, Instant.parse("2027-02-01T00:00:00Z")));

        assertThat(result.items()).extracting(Leftover::phase).containsExactly(Phase.DONE, Phase.ABORTED);
        assertThat(refs()).hasSize(3);
    }

    @Test
    void aProjectWithNoMissionIsNotWrittenTo() {
        String before = repo.sh("find . | sort");

        assertThat(apply().out()).isEqualTo("Nothing was deleted.\n");
        assertThat(repo.sh("find . | sort")).isEqualTo(before);
    }

    @Test
    void negativeDaysAreWrongUsage() {
        assertThat(gc("--days", "-1").exit()).isEqualTo(2);
    }
}
