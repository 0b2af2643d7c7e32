package sheldon.proof;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sheldon.io.TextFiles;
import sheldon.testing.CliRun;
import sheldon.testing.OnScenario;
import sheldon.testing.ScriptedMission;

class OutputExcerptTest extends OnScenario {
    private static final String PASSING = "  ✓ throws an Error for a bad name\n".repeat(200);
    private static final String FRAMES = "    at run (/app/node_modules/runner/index.js:10:3)\n".repeat(200);

    @ParameterizedTest
    @ValueSource(
            strings = {
                "E       assert 41 == 42",
                "AssertionError [ERR_ASSERTION]: 41 == 42",
                "    Received: 41",
                "    cart_test.go:12: got 41, want 42",
                "assertion `left == right` failed",
                "src/cart.c:3:5: error: unknown type name",
                "src/cart.ts(3,5): error TS2322: Type 'string' is not assignable",
                "[ERROR]   CartTest.total:12 expected: <42> but was: <41>",
                "bash: line 1: carts: command not found"
            })
    void theLineThatSaysWhyIsKeptFromTheMiddle(String cause) {
        String output =
                "logged\n".repeat(300) + PASSING + cause + "\n" + FRAMES + "logged\n".repeat(300) + "1 of 201\n";

        assertThat(OutputExcerpt.of(output, 500, null))
                .contains(cause, "[…]")
                .endsWith("1 of 201")
                .doesNotContain("✓", "node_modules")
                .hasSizeLessThanOrEqualTo(500);
    }

    @Test
    void anyOutputFitsItsRoom() {
        var random = new Random(1);
        List<String> pieces =
                List.of("\n", "\n", "\r", "Error: ", "E   x", "ok ", "🚀", "word ".repeat(100), "\033[31m");
        for (int i = 0; i < 300; i++) {
            String output = random.ints(random.nextInt(400), 0, pieces.size())
                    .mapToObj(pieces::get)
                    .collect(Collectors.joining());
            int most = 50 + random.nextInt(2000);

            assertThat(OutputExcerpt.of(output, most, "x"))
                    .hasSizeLessThanOrEqualTo(most)
                    .doesNotContain("\033");
        }
    }

    @Test
    void aRedAnswerHasNoColoursAndNamesTheExpectThatDidNotMatch() {
        String command = "printf '\\033[32mok\\033[0m\\n'; seq 3000; echo \"total due: $(cat answer.txt)\"; seq 3000";
        var mission = project.mission()
                .contract(ScriptedMission.contractWith(command, "    expect: '^total due: 42$'"))
                .approved()
                .worked("answer.txt", "43\n")
                .ran();

        JsonNode result = mission.last().at("/results/0");

        assertThat(result.get("cause").asText()).isEqualTo("its output does not match `expect`: ^total due: 42$");
        assertThat(result.get("stdout").asText()).contains("total due: 43");
        assertThat(result.get("check").asText()).startsWith("printf").endsWith("…");
        assertThat(mission.last().toString())
                .doesNotContainIgnoringCase("\\u001b")
                .hasSizeLessThan(4500);
        assertThat(TextFiles.read(
                        repo.root().resolve(mission.last().get("log_path").asText())))
                .contains("\n    1500\n", "    ok\n");
        assertThat(CliRun.run(repo.environment(), "status").out())
                .contains("`expect`: ^total due: 42$", "| total due: 43");
    }
}
