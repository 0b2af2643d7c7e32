package sheldon.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sheldon.io.Json;

class JsonRpcTest {
    static final String PING = "{'jsonrpc':'2.0','id':9,'method':'ping'}";
    static final String NOTE = "{'jsonrpc':'2.0','method':'notifications/initialized'}";

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        {'id':1 | -32700 | null
        [1 | -32700 | null
        {} {} | -32700 | null
        null | -32600 | null
        [] | -32600 | null
        {'jsonrpc':'2.0','id':3} | -32600 | 3
        {'jsonrpc':'2.0','id':3,'method':7} | -32600 | 3
        {'jsonrpc':'1.0','id':'a','method':'ping'} | -32600 | a
        {'id':3,'method':'ping'} | -32600 | 3
        {'jsonrpc':'2.0','id':[],'method':'ping'} | -32600 | null
        {'jsonrpc':'2.0','id':null,'method':'ping'} | -32600 | null
        {'jsonrpc':'2.0','id':3,'method':'ping','params':'x'} | -32600 | 3
        """)
    void aLineThatIsNoRequestGetsItsErrorAndTheNextIsServed(String line, int code, String id) throws IOException {
        List<JsonNode> replies = serve(line, PING);
        assertThat(replies).hasSize(2);
        assertThat(replies.get(0).at("/error/code").asInt()).isEqualTo(code);
        assertThat(replies.get(0).get("id").asText()).isEqualTo(id);
        assertThat(replies.get(1).has("result")).isTrue();
    }

    @Test
    void aBatchGetsOneArrayWithAReplyForEachRequest() throws IOException {
        List<JsonNode> replies =
                serve("[" + String.join(",", call(1, "echo"), NOTE, "7", PING, call(2, "unknown")) + "]");
        assertThat(replies).hasSize(1);
        assertThat(replies.get(0))
                .extracting(
                        reply -> reply.get("id") + " " + reply.at("/error/code").asInt())
                .containsExactlyInAnyOrder("1 0", "null -32600", "9 0", "2 -32602");
    }

    @Test
    void aBatchOfNotificationsGetsNoReply() throws IOException {
        assertThat(serve("[" + NOTE + "," + NOTE + "]")).isEmpty();
    }

    @Test
    void aCancelledCallDoesNotHoldBackTheRestOfItsBatch() throws IOException {
        List<JsonNode> replies = serve(
                "[" + call(1, "wait") + "," + PING + "]",
                "{'jsonrpc':'2.0','method':'notifications/cancelled','params':{'requestId':1}}");
        assertThat(replies).hasSize(1);
        assertThat(replies.get(0)).extracting(reply -> reply.get("id").asInt()).containsExactly(9);
    }

    @Test
    void aToolSaysWhetherItOnlyReads() throws IOException {
        JsonNode tools =
                serve("{'jsonrpc':'2.0','id':1,'method':'tools/list'}").get(0).at("/result/tools");
        assertThat(tools)
                .extracting(tool -> tool.at("/annotations/readOnlyHint").toString())
                .containsExactly("true", "false");
    }

    private static String call(int id, String tool) {
        return "{'jsonrpc':'2.0','id':" + id + ",'method':'tools/call','params':{'name':'" + tool + "'}}";
    }

    static List<JsonNode> serve(String... lines) throws IOException {
        var out = new ByteArrayOutputStream();
        var in = new ByteArrayInputStream(
                String.join("\n", lines).replace('\'', '"').getBytes(UTF_8));
        var echo = new Tool("echo", ToolEffect.READS, "Answers.", call -> "ok");
        var wait = new Tool("wait", ToolEffect.RUNS, "Waits until it is cancelled.", call -> {
            while (!call.progress().cancelled()) {
                java.util.concurrent.locks.LockSupport.parkNanos(1_000_000);
            }
            return "cancelled";
        });
        new Server(in, out, List.of(echo, wait), call -> "").serve();
        return out.toString(UTF_8).lines().map(Json::parse).toList();
    }
}
