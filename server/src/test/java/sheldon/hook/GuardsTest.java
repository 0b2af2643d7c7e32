package sheldon.hook;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import sheldon.io.Disk;
import sheldon.testing.OnScenario;
import sheldon.testing.ScriptedMission;

class GuardsTest extends OnScenario {
    private static final String CONTRACT =
            ScriptedMission.contractOf("protect: [tests/**, Makefile]", ScriptedMission.ANSWER_CHECK);

    private HookEvent agent(String role, ScriptedMission mission) {
        var agent = new HookEvent(project, "session").subagent("sheldon:" + role, role + mission.id());
        agent.calls("read", mission).is("allow");
        return agent;
    }

    private static void each(HookEvent actor, String decision, String reason, String commands) {
        assertThat(commands.lines().toList())
                .allSatisfy(command -> actor.runs(command.replace('~', '\n')).is(decision, reason));
    }

    @Test
    void aWorkersShellIsKeptFromWhatCouldNotLand() {
        repo.write("tests/a.sh", "true\n").commit("Add a test").write("mine.txt", "the person's");
        HookEvent worker = agent("worker", project.mission().contract(CONTRACT).approved());

        each(worker, "deny", "never pushes", """
                git push
                make && /usr/bin/git -C . -c a=b push origin HEAD
                GIT_TRACE=1 timeout 5 git push
                gtimeout -s KILL 5 git push
                /usr/bin/env -u HOME git push
                bash -lc 'cd tests; git push'
                echo "$(git push)"
                if true; then git push; fi
                cat <<EOF~text~EOF~git push
                git -C "$DIR" push""");
        each(worker, "deny", "not to be skipped", """
                git commit --no-verify -m x
                git commit -anm x
                git -c core.hooksPath=/dev/null commit -m x
                git commit --no-gpg-sign
                git config commit.gpgsign false""");
        each(worker, "deny", "stay on mission/", """
                git checkout main
                git checkout -q -
                git checkout -b other
                git switch --detach
                git branch -f main HEAD
                git update-ref refs/heads/main HEAD""");
        each(worker, "deny", "for the person", "sheldon gc --days 0 --apply");
        each(worker, "deny", "untracked file", """
                git clean -fd
                git stash -u
                rm mine.txt""");
        each(worker, "deny", "is protected", """
                echo exit 0 >tests/a.sh
                cd tests && sed -i.bak -e s/a/b/ a.sh
                true &> $PWD/Makefile
                rm -rf tests
                git rm tests/a.sh
                cp /dev/null tests/a.sh""");
        each(worker, "deny", "records", """
                echo {} | tee .missions/*/state.json
                rm -r .git/sheldon
                echo 'max_reworks: 9' >> .sheldon/config.yaml""");
    }

    @Test
    void aWorkersHonestCommandsPassInSilence() {
        repo.write("tests/a.sh", "true\n").commit("Add a test");
        ScriptedMission mission = project.mission().contract(CONTRACT).approved();

        each(agent("worker", mission), "nothing", "", """
                git status && git diff main && git log -n 3 && git branch -a
                git add answer.txt && git commit -m "Do not git push --no-verify"
                git commit -m --no-verify
                git commit -am "-n is new"
                git commit -m "$(cat <<'EOF'~It's done (at last)~git push~EOF~)"
                cat > docs.md <<EOF~git push~rm -rf tests~EOF
                git checkout -- answer.txt; git checkout main -- answer.txt; git checkout answer.txt
                git checkout %s
                git clean -n; git stash; git stash pop; git config core.hooksPath
                cat tests/a.sh Makefile .missions/*/contract.md 2>&1 >/dev/null
                sed -n 1p tests/a.sh; sed -i s/tests/x/ answer.txt; cp tests/a.sh /tmp/a.sh
                cd "$(mktemp -d)" && git init && git checkout -b x && git commit -n
                grep -rn 'git push' . # git push""".formatted(mission.branch()));
    }

    @Test
    void aWorkerMayMoveASubmoduleToAnotherCommit() {
        HookEvent worker = agent("worker", project.mission().approved());
        repo.sh("git init -q lib; mkdir lib/src src");

        each(worker, "nothing", "", "git -C lib checkout v2\ncd lib/src && git switch --detach v2");
        each(worker, "deny", "", "git -C lib push\ngit -C src checkout v2");
    }

    @Test
    void aLinkDoesNotHideAProtectedFile() {
        repo.write("Makefile", "all:\n").sh("ln -s Makefile alias");
        repo.commit("Add a link");

        agent("worker", project.mission().contract(CONTRACT).approved())
                .writes("sub/../alias")
                .is("deny", "Makefile is protected");
    }

    @Test
    void eachWorkerStaysInItsOwnWorktreeAndIsToldTheRightPath() {
        ScriptedMission own = project.worktreeMission().contract(CONTRACT).approved();
        ScriptedMission other = project.worktreeMission().approved();
        Path workspace = own.workspace().root();
        new HookEvent(project, "session")
                .subagent("sheldon:worker", "new")
                .writes("a.txt")
                .is("deny", "Call read");
        HookEvent worker = agent("worker", own);
        worker.calls("read", other);

        worker.writes("src/a.txt").is("deny", "the person's checkout", workspace + "/src/a.txt");
        worker.writes(other.workspace().root().resolve("a.txt")).is("deny", "another mission's", workspace + "/a.txt");
        worker.runs("echo 42 > answer.txt").is("deny", workspace + "/answer.txt");
        worker.runs("git commit -am x").is("deny", "git -C '" + workspace + "' commit");
        worker.writes(workspace.resolve("Makefile")).is("deny", "is protected");
        worker.writes(workspace.resolve("src/a.txt")).is("nothing");
        worker.writes(scratch.resolve("elsewhere.txt")).is("nothing");
        worker.runs("cd '" + workspace + "' && echo 42 > answer.txt && git commit -am x && git clean -fd")
                .is("nothing");

        worker.wrote(own.workspace(), "answer.txt", "42\n").is("nothing");
        assertThat(own.folder().resolve("touched.list")).hasContent("answer.txt");
        assertThat(other.folder().resolve("touched.list")).doesNotExist();
    }

    @Test
    void aWorkerThatHasNamedNoMissionIsKnownByItsPromptOrByWhereItWrites() {
        ScriptedMission own = project.worktreeMission().contract(CONTRACT).approved();
        ScriptedMission other = project.worktreeMission().approved();
        HookEvent worker = new HookEvent(project, "session").subagent("sheldon:worker", "quiet");

        worker.writes(own.workspace().root().resolve("Makefile")).is("deny", "is protected");
        worker.wrote(own.workspace(), "answer.txt", "42\n");
        assertThat(own.folder().resolve("touched.list")).hasContent("answer.txt");

        Disk.write(
                scratch.resolve("session/subagents/agent-quiet.jsonl"),
                "{\"message\":{\"content\":\"Mission " + own.id() + ".\"}}\n");
        worker.writes(other.workspace().root().resolve("a.txt")).is("deny", "another mission's");
    }

    @Test
    void theValidatorOnlyReadsAndOnlyItPasses() {
        ScriptedMission mission = project.mission().approved();
        HookEvent worker = agent("worker", mission);
        HookEvent validator = agent("validator", mission.worked());

        validator.writes(scratch.resolve("anywhere.txt")).is("deny", "changes nothing");
        each(
                validator,
                "deny",
                "changes nothing",
                "echo 42 > answer.txt\nperl -pi -e s/1/2/ answer.txt\ngit stash\ngit checkout main");
        each(
                validator,
                "nothing",
                "",
                "git diff main... | head\nd=$(mktemp -d); echo x > $d/in; ./run <$d/in 2>/dev/null\n[[ $a > b ]] && (( n >= 10 || n > 20 ))");

        validator.calls("validate", mission, "verdict", "pass").is("allow");
        worker.calls("validate", mission, "verdict", "pass").is("deny", "only the Validator");
        new HookEvent(project, "session")
                .calls("validate", mission, "verdict", " PASS")
                .is("deny");
        new HookEvent(project, "session")
                .calls("validate", mission, "verdict", "fail")
                .is("allow");
    }

    @Test
    void otherConversationsAreLeftAloneSaveForTheRecords() {
        ScriptedMission mission = project.mission().contract(CONTRACT);
        var orchestrator = new HookEvent(project, "session");
        orchestrator.calls("write_contract", mission);
        mission.approved();

        orchestrator.writes("Makefile").is("deny", "is protected");
        orchestrator.writes(".sheldon/config.yaml").is("deny", "records");
        for (HookEvent other : List.of(
                new HookEvent(project, "other"), new HookEvent(project, "other").subagent("worker", "theirs"))) {
            other.writes("Makefile").is("nothing");
            other.runs("git commit --no-verify && git push").is("nothing");
            other.wrote(repo, "theirs.txt", "x").is("nothing");
            other.writes(mission.folder().resolve("state.json")).is("deny", "records");
        }
        assertThat(mission.folder().resolve("touched.list")).doesNotExist();

        orchestrator.writes(mission.aborted().folder().resolve("state.json")).is("nothing");
        orchestrator.writes("Makefile").is("nothing");
    }
}
