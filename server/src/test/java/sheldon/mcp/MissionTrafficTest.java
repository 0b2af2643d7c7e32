package sheldon.mcp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import sheldon.testing.Client;
import sheldon.testing.OnScenario;
import sheldon.testing.Scenario;
import sheldon.testing.ScriptedMission;

class MissionTrafficTest extends OnScenario {
    @Test
    void afterBadLinesTwoHundredCallsAtOnceAreAllAnswered() {
        use(Scenario.spawned(repo));
        Client client = project.client();
        List.of("{not json", "", "[]", "42", "{\"jsonrpc\":\"2.0\"}", "\0").forEach(client::send);

        List<Client.Pending> calls = IntStream.range(0, 200)
                .mapToObj(i -> i % 5 == 0 ? client.start("create", "goal", "Goal " + i) : client.start("list"))
                .toList();

        assertThat(calls)
                .allSatisfy(call ->
                        assertThat(call.answer().json().path("problems")).isEmpty());
        assertThat(client.call("list").get("total").asInt()).isEqualTo(40);
        assertThat(client.unasked()).isNotEmpty().allMatch(reply -> reply.has("error"));
    }

    @Test
    void theSameStepCalledManyTimesAtOnceHappensOnce() {
        ScriptedMission mission = project.mission().approved().worked().ran();

        List<Client.Pending> verdicts = Stream.generate(() -> mission.start("validate", "verdict", "pass"))
                .limit(8)
                .toList();
        assertThat(verdicts).filteredOn(call -> !call.answer().isError()).hasSize(1);
        Stream.generate(() -> mission.start("merge"))
                .limit(8)
                .toList()
                .forEach(call -> call.answer().json());

        assertThat(repo.git("rev-list", "--merges", "--count", "main")).isEqualTo("1");
    }
}
