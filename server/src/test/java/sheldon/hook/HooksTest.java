package sheldon.hook;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import sheldon.app.Sheldon;
import sheldon.io.Disk;
import sheldon.io.EnumNames;
import sheldon.io.Hashes;
import sheldon.io.TextFiles;
import sheldon.mission.store.MissionFolder;
import sheldon.mission.tokens.TokenUsage;
import sheldon.testing.CliRun;
import sheldon.testing.OnScenario;
import sheldon.testing.Scenario;
import sheldon.testing.ScriptedMission;
import sheldon.testing.Source;

class HooksTest extends OnScenario {
    private static final Path PAYLOADS = Source.ROOT.resolve("server/src/test/fixtures/payloads");
    private static final Path TRANSCRIPT = PAYLOADS.resolve("subagent-transcript.jsonl");

    private HookEvent agent(String role) {
        return new HookEvent(project, "session").subagent("sheldon:" + role, role + "-1");
    }

    private HookEvent.Said command(String payload) {
        CliRun run = CliRun.run(repo.environment(), payload, false, "hook");
        assertThat(run.exit()).isZero();
        return HookEvent.Said.of(run.out());
    }

    private String captured(String name) {
        return TextFiles.read(PAYLOADS.resolve(name + ".json"))
                .replace("/home/user/project", repo.root().toString())
                .replace("probe:", "sheldon:");
    }

    private MissionFolder folder(ScriptedMission mission) {
        return new Sheldon(repo.environment()).missions().folder(mission.id());
    }

    @Test
    void aSubagentThatOwesItsStepIsSentBackOnceAndItsStopIsRecorded() {
        ScriptedMission mission = project.mission().approved();

        agent("worker").stops(false, TRANSCRIPT).is("block", mission.id(), "handoff");
        agent("worker").stops(true, TRANSCRIPT).is("nothing");

        assertThat(folder(mission).events())
                .extracting(sheldon.mission.state.Event::event)
                .endsWith("sent_back", "stopped");
        assertThat(mission.call("resume").at("/last_checkpoint/phase").asText()).isEqualTo("implementing");
        mission.worked();
        agent("validator").stops(false, TRANSCRIPT).is("block", "verdict");
    }

    @Test
    void tokensAreUnknownUntilTheStopIsSeenEvenIfTheMissionHasEndedByThen() {
        ScriptedMission mission = project.mission().approved();
        agent("worker").calls("read", mission);
        agent("worker").stops(true, TRANSCRIPT);
        long once = TokenUsage.of(folder(mission)).known();
        agent("validator").calls("read", mission.worked());
        assertThat(TokenUsage.of(folder(mission)).total()).isEqualTo("unknown");

        mission.aborted();
        agent("validator").stops(false, TRANSCRIPT).is("nothing");

        assertThat(once).isPositive();
        assertThat(TokenUsage.of(folder(mission)).total()).isEqualTo(2 * once);
    }

    @Test
    void workOutsideTheScopeIsNamedAsItIsWrittenAndBeforeTheMerge() {
        ScriptedMission mission = project.mission()
                .contract(ScriptedMission.contractOf("scope: [answer.txt]", ScriptedMission.ANSWER_CHECK))
                .approved();

        agent("worker").wrote(repo, "answer.txt", "42\n").is("nothing");
        agent("worker").wrote(repo, "extra.txt", "x").is("note", "outside the scope", "extra.txt");

        new HookEvent(project, "session")
                .calls("merge", mission.handedOff().validated())
                .is("allow", "outside the scope", "extra.txt");
    }

    @Test
    void theCommandReadsTheHostsOwnPayloads() {
        command(captured("SessionStart")).is("nothing");
        ScriptedMission mission = project.mission()
                .contract(ScriptedMission.contractOf("protect: [a.txt]", "false"))
                .approved();

        command(captured("SessionStart.compact")).is("note", "1 unfinished mission", mission.id());
        command(captured("PreToolUse.subagent.Edit")).is("deny", "a.txt is protected");
        command(captured("PostToolUse.subagent.Write")).is("nothing");
        command(captured("SubagentStop")).is("block");

        assertThat(mission.folder().resolve("touched.list")).hasContent("a.txt");
        assertThat(TokenUsage.of(folder(mission)).total()).isEqualTo("unknown");
    }

    @Test
    void theReminderStaysShort() {
        IntStream.range(0, 9).forEach(i -> project.mission("goal", "A long\ngoal ".repeat(50)));

        assertThat(command(captured("SessionStart")).text())
                .contains("9 unfinished")
                .hasLineCount(6)
                .hasSizeLessThan(800);
    }

    @Test
    void withNoMissionsNoEventSaysOrWritesAnything() {
        String before = repo.sh("find . | sort");

        Disk.list(PAYLOADS).stream()
                .map(file -> file.getFileName().toString())
                .filter(name -> name.endsWith(".json"))
                .forEach(name -> command(captured(name.replace(".json", ""))).is("nothing"));

        assertThat(repo.sh("find . | sort")).isEqualTo(before);
    }

    @Test
    void theyFailOpen() {
        ScriptedMission mission = project.mission()
                .contract(ScriptedMission.contractOf("protect: [a.txt]", "false"))
                .approved();
        List.of(
                        "",
                        "not json",
                        "[]",
                        "{\"hook_event_name\":\"PreToolUse\",\"tool_name\":\"Write\",\"tool_input\":{\"file_path\":\"\\u0000\"}}")
                .forEach(payload -> command(payload).is("nothing"));

        repo.write(".git/sheldon/live/" + mission.id() + "/seal.json", "{");
        use(Scenario.on(repo));

        agent("worker").writes("a.txt").is("nothing");
    }

    @Test
    void theMinimalProfileKeepsApprovalRecordsAndBookkeeping() {
        use(Scenario.on(repo.with("SHELDON_HOOK_PROFILE", "Minimal")));
        ScriptedMission mission = project.mission().checks(ScriptedMission.ANSWER_CHECK);
        new HookEvent(project, "session").calls("approve", mission).is("ask");
        mission.approved();

        agent("worker").writes(mission.folder().resolve("contract.md")).is("deny");
        agent("worker").runs("git push").is("nothing");
        agent("worker").wrote(repo, "answer.txt", "42\n");
        agent("worker").stops(false, TRANSCRIPT).is("nothing");

        assertThat(mission.handedOff().last().get("staged_files")).hasSize(1);
    }

    @Test
    void hooksAreTurnedOffByIdAndAWrongWordIsPointedOut() {
        use(Scenario.on(repo.with("SHELDON_DISABLED_HOOKS", "git, send-back,verdict,gti")
                .with("SHELDON_HOOK_PROFILE", "lax")));
        ScriptedMission mission = project.mission().approved();

        agent("worker").runs("git push").is("nothing");
        agent("worker").stops(false, TRANSCRIPT).is("nothing");
        agent("validator").writes("a.txt").is("deny");
        command(captured("SessionStart")).is("note", "`gti`", "`lax`", "send-back");

        agent("worker").calls("validate", mission.worked(), "verdict", "pass").is("allow");
        assertThat(mission.refusal("validate", "verdict", "pass")).contains("has not run the contract");
    }

    @Test
    void theStrictProfileWarnsOfWhatTheWorkerAdds() {
        String key = "ghp_" + Hashes.sha256("a fake").substring(0, 18)
                + Hashes.sha256("key").substring(0, 18).toUpperCase(Locale.ROOT);
        repo.write("app.js", "console.log('usage');\n").commit("Add the app");
        ScriptedMission mission = project.mission().approved();
        agent("worker").wrote(repo, "NOTES.md", "print(x)").is("nothing");
        use(Scenario.on(repo.with("SHELDON_HOOK_PROFILE", "strict")));

        agent("worker").wrote(repo, "app.js", "console.log('usage');\nrun();\n").is("nothing");
        agent("worker")
                .wrote(repo, "app.js", "console.log('usage');\nconsole.log(x);\n")
                .is("note", "app.js:2", "debug print");
        HookEvent.Said secret = agent("worker").wrote(repo, "key.js", "const token = '" + key + "';\n");

        secret.is("note", "key.js:1", "secret");
        assertThat(secret.text()).doesNotContain(key);
        agent("worker")
                .runs("git commit -am x")
                .is("note", "app.js:2", "key.js:1", "NOTES.md looks like working notes");
        agent("worker").calls("handoff", mission).is("allow", "key.js:1");
    }

    @Test
    void theManualListsEveryHookWithItsProfile() {
        assertThat(TextFiles.read(Source.ROOT.resolve("docs/hooks.md")))
                .contains(Stream.of(HookId.values())
                        .map(id -> "| `" + id + "` | " + EnumNames.of(id.profile) + " |")
                        .toList());
    }
}
