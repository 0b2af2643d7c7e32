package sheldon.mcp;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import sheldon.io.Exec;
import sheldon.io.Json;
import sheldon.testing.Source;

/** The server takes over a conversation that the shell stand-in began, so the two must answer alike. */
class StandInTest {
    @Test
    void bothAgreeToTheSameRevisions() throws IOException {
        assertThat(bash("echo \"$sheldon_revisions\"", "").strip()).isEqualTo(String.join("|", Server.VERSIONS));
        String[] greetings = Stream.concat(Server.VERSIONS.stream(), Stream.of("1999-01-01"))
                .map(version ->
                        "{'jsonrpc':'2.0','id':1,'method':'initialize','params':{'protocolVersion':'" + version + "'}}")
                .toArray(String[]::new);
        assertThat(versions(standIn(greetings))).isEqualTo(versions(JsonRpcTest.serve(greetings)));
    }

    @Test
    void bothAnswerABatchWithOneArray() throws IOException {
        String nested = "{'jsonrpc':'2.0','method':'ping','params':{'_meta':{'id':4,'a':'}\\'{'}},'id':'b'}";
        String[] lines = {
            " [" + JsonRpcTest.PING + ", " + JsonRpcTest.NOTE + "," + nested + "]", "[" + JsonRpcTest.NOTE + "]"
        };
        assertThat(standIn(lines)).hasSize(1).isEqualTo(JsonRpcTest.serve(lines));
    }

    private static List<String> versions(List<JsonNode> replies) {
        return replies.stream()
                .map(reply -> reply.at("/result/protocolVersion").asText())
                .toList();
    }

    private static List<JsonNode> standIn(String... lines) {
        String input = String.join("\n", lines).replace('\'', '"');
        return bash("start_build() { :; }; stand_in", input)
                .lines()
                .map(Json::parse)
                .toList();
    }

    private static String bash(String script, String input) {
        String start = "sheldon_root=. sheldon_jar=none sheldon_problem='No Java.'; . plugin/stand-in.sh; ";
        var process = new ProcessBuilder("bash", "-c", start + script).directory(Source.ROOT.toFile());
        return Exec.run(process, input, Duration.ofMinutes(2)).out();
    }
}
