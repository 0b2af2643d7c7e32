package sheldon.mcp;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.modelcontextprotocol.spec.McpSchema;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sheldon.Main;
import sheldon.app.Sheldon;
import sheldon.io.Environment;
import sheldon.io.Exec;
import sheldon.io.Json;
import sheldon.io.TextFiles;
import sheldon.testing.Client;
import sheldon.testing.Repo;
import sheldon.testing.Source;

/** Replies are written without the SDK's types, so these tests hold it to them. */
class HandshakeTest {
    private final ObjectMapper sdk = new ObjectMapper();
    private Environment environment;

    @BeforeEach
    void create(@TempDir Path scratch) {
        environment = Repo.create(scratch).environment();
    }

    @Test
    void theSdkReadsTheRepliesAndWouldWriteThemTheSame() throws IOException {
        try (Client client = Client.inProcess(environment)) {
            JsonNode greeting = result(client, "initialize", Map.of("protocolVersion", "2025-06-18"));
            JsonNode tools = result(client, "tools/list", Map.of());

            var read = sdk.treeToValue(greeting, McpSchema.InitializeResult.class);
            assertThat(read.protocolVersion()).isEqualTo("2025-06-18");
            assertThat(read.serverInfo().version()).isEqualTo(Sheldon.version());
            assertThat(sdk.<JsonNode>valueToTree(read)).isEqualTo(greeting);
            var listed = sdk.treeToValue(tools, McpSchema.ListToolsResult.class);
            assertThat(listed.tools()).hasSameSizeAs(Tools.all(new Sheldon(environment)));
            assertThat(sdk.<JsonNode>valueToTree(listed)).isEqualTo(tools);
            JsonNode answer = result(client, "tools/call", Map.of("name", "list"));
            var called = sdk.treeToValue(answer, McpSchema.CallToolResult.class);
            assertThat(called.content()).singleElement().isInstanceOf(McpSchema.TextContent.class);
            assertThat(sdk.<JsonNode>valueToTree(called)).isEqualTo(answer);
        }
    }

    @Test
    void itLoadsNeitherDataBindingNorLogging() {
        var command = new ArrayList<>(Source.java(Main.class, "mcp"));
        command.add(1, "-Xlog:class+load:stdout");
        String opening = TextFiles.read(
                        Source.ROOT.resolve("server/src/test/fixtures/payloads/mcp-client-messages.jsonl"))
                .lines()
                .filter(line -> !line.contains("tools/call"))
                .collect(Collectors.joining("\n"));

        String out = Exec.run(environment.process(command), opening, Duration.ofMinutes(2))
                .out();

        assertThat(out.lines()
                        .filter(line -> line.matches(".*(sheldon.mcp.JsonRpcStream|sheldon.io.Json|LoggerFactory) .*")))
                .singleElement()
                .asString()
                .contains("JsonRpcStream");
        assertThat(out.contains("\"inputSchema\"")).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"null", "[]", "{\"a\":[1,-2.5,9007199254740993,true,null,{}],\"b\":{\"é\":\"\\n\\\"\"}}"})
    void plainJsonReadsAndWritesAsTheMapperDoes(String text) throws IOException {
        Object value = PlainJson.read(text);

        assertThat(value).isEqualTo(sdk.readValue(text, Object.class));
        assertThat(PlainJson.write(value)).isEqualTo(text);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[]",
                "{}",
                "{\"name\":7}",
                "{\"name\":\"list\",\"arguments\":[]}",
                "{\"name\":\"list\",\"_meta\":1}"
            })
    void aCallOfTheWrongShapeIsRefused(String params) {
        try (Client client = Client.inProcess(environment)) {
            JsonNode reply = client.request("tools/call", Json.parse(params))
                    .reply()
                    .orTimeout(2, TimeUnit.MINUTES)
                    .join();

            assertThat(reply.at("/error/code").asInt()).isEqualTo(McpSchema.ErrorCodes.INVALID_PARAMS);
        }
    }

    private static JsonNode result(Client client, String method, Object params) {
        return client.request(method, params)
                .reply()
                .orTimeout(2, TimeUnit.MINUTES)
                .join()
                .path("result");
    }
}
