package sheldon.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sheldon.app.Sheldon;
import sheldon.io.Disk;
import sheldon.io.Exec;
import sheldon.io.Json;
import sheldon.io.TextFiles;
import sheldon.testing.Client;
import sheldon.testing.Source;

class FirstStartIT extends OnAMachine {
    @Test
    void theHandshakeAndHooksAreAnsweredDuringTheBuildAndTheServerThenTakesOver() {
        try (Client client = machine.connect()) {
            assertThat(tools(client)).isEmpty();
            assertThat(client.attempt("hook", "command", "echo \"id\":9 " + "x".repeat(50_000)))
                    .isEqualTo(new Client.Answer(false, ""));
            assertThat(client.refusal("brain_list")).contains("building itself");

            machine.letBuildsEnd();
            awaitAnnouncement(client);

            assertThat(tools(client)).contains("brain_list");
            assertThat(client.call("brain_list").has("summary")).isTrue();
        }
        assertThat(machine.builds()).singleElement().asString().startsWith(machine.cache.toString());
        assertThat(machine.plugin.git("status", "--porcelain", "--ignored")).isEmpty();
    }

    @Test
    void theHostsOwnMessagesAreEachAnsweredUnderTheirIdWhereverItStands() {
        String messages =
                TextFiles.read(Source.ROOT.resolve("server/src/test/fixtures/payloads/mcp-client-messages.jsonl"))
                        + "\nnot json\n{\"method\":\"notifications/cancelled\",\"params\":{\"a\":1,\"id\":5}}\n"
                        + "{\"params\":{\"method\":\"x\"},\"id\":\"a\\\"b\",\"method\":\"ping\"}";

        List<JsonNode> replies = machine.run(messages, machine.launcher(), "mcp")
                .out()
                .lines()
                .map(Json::parse)
                .toList();

        assertThat(replies)
                .extracting(reply -> reply.get("id").asText())
                .containsExactly("server-discover-probe-1", "0", "1", "2", "3", "a\"b");
        assertThat(replies.get(0).at("/error/code").asInt()).isEqualTo(-32601);
    }

    @Test
    void theBuildOutlivesTheHostAndAnotherCommandWaitsForIt() {
        try (Client client = machine.connect()) {
            Eventually.holds(() -> assertThat(machine.builds()).hasSize(1));
            Exec.end(client.process().toHandle());
        }
        Process waiting = Exec.start(machine.project.environment().process(List.of(machine.launcher(), "--version")));
        assertThat(waiting.errorReader(UTF_8).lines().findFirst().orElseThrow()).startsWith("Building Sheldon");

        machine.letBuildsEnd();

        assertThat(waiting.inputReader(UTF_8).lines()).containsExactly("sheldon " + Sheldon.version());
        assertThat(machine.builds()).hasSize(1);
    }

    @Test
    void startsAtOnceShareOneBuild() {
        List<Client> clients = IntStream.range(0, 4)
                .mapToObj(i -> Client.spawn(machine.project.environment(), List.of(machine.launcher(), "mcp")))
                .toList();
        clients.forEach(client -> Machine.result(client, "ping"));
        clients.forEach(Client::close);

        assertThat(machine.built().builds()).hasSize(1);
    }

    @Test
    void aKilledBuildLeavesNoJarAndHoldsUpNoLaterOne() {
        machine.connect().close();
        Eventually.holds(() -> assertThat(machine.builds()).hasSize(1));
        ProcessHandle job = ProcessHandle.of(Long.parseLong(
                        TextFiles.read(machine.cached("/lock").get(0)).strip()))
                .orElseThrow();
        List<ProcessHandle> helpers = job.descendants().toList();
        job.destroyForcibly();
        helpers.forEach(ProcessHandle::destroyForcibly);
        Eventually.holds(() -> assertThat(job.isAlive()).isFalse());
        assertThat(machine.cached(".jar")).isEmpty();

        assertThat(machine.built().builds()).hasSize(2);
        assertThat(Disk.list(machine.cached(".jar").get(0).getParent()))
                .noneMatch(file -> file.toString().endsWith("work." + job.pid()));
    }

    @Test
    void aFailedBuildIsOneSentenceAndTheOpenSessionRecoversWhenALaterOneWorks() {
        machine.programs.write("broken", "");
        try (Client client = machine.connect()) {
            machine.letBuildsEnd();
            awaitAnnouncement(client);
            assertThat(client.refusal("create"))
                    .contains("build failed", "build.log", "doctor")
                    .hasLineCount(1);
            assertThat(client.attempt("hook")).isEqualTo(new Client.Answer(false, ""));
            assertThat(TextFiles.read(machine.cached("build.log").get(0))).contains("Compilation failure");
            assertThat(sessionStart()).contains("build failed");

            client.unasked().clear();
            machine.without("broken").built();
            awaitAnnouncement(client);

            assertThat(tools(client)).contains("brain_list");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "java,,found none",
        "java,1.8,is Java 8",
        "java,11,is Java 11",
        "mvn,,install Maven",
        "javac,17,install a JDK"
    })
    void whatIsMissingReachesTheUserAsOneSentenceAtEveryDoor(String missing, String javaVersion, String words) {
        machine.without(missing);
        if (javaVersion != null) {
            machine.fakeJava(javaVersion, "exit 1").without("javac");
        }

        Exec.Result command = machine.sheldon("list");
        String sentence = command.err().strip();

        assertThat(command.exit()).isEqualTo(3);
        assertThat(sentence).contains(words).hasLineCount(1);
        assertThat(sessionStart()).isEqualTo(sentence);
        assertThat(machine.sheldon("hook")).isEqualTo(new Exec.Result(0, "", "", false));
        try (Client client = machine.connect()) {
            assertThat(Machine.result(client, "tools/list")
                            .at("/tools/0/description")
                            .asText())
                    .isEqualTo(sentence);
            assertThat(client.attempt("hook")).isEqualTo(new Client.Answer(false, ""));
        }
    }

    @Test
    void aCacheThatCannotBeWrittenIsNamed() {
        Disk.write(machine.cache, "a file is in the way");

        assertThat(machine.sheldon("list").err())
                .contains("cannot write to " + machine.cache, "XDG_CACHE_HOME")
                .hasLineCount(1);
    }

    @Test
    void sessionStartNeverWaitsForTheBuild() {
        machine.project.write(".missions/A/state.json", "{}");
        machine.connect().close();

        assertThat(sessionStart()).contains("building itself");
    }

    private String sessionStart() {
        Exec.Result result = machine.run("{}", machine.plugin.root() + "/plugin/session-start");
        assertThat(result.ok()).isTrue();
        return Json.parse(result.out()).path("systemMessage").asText();
    }

    private static List<String> tools(Client client) {
        return Machine.result(client, "tools/list")
                .path("tools")
                .valueStream()
                .map(tool -> tool.path("name").asText())
                .toList();
    }

    private static void awaitAnnouncement(Client client) {
        Eventually.holds(() -> assertThat(client.unasked().toString()).contains("notifications/tools/list_changed"));
    }
}
