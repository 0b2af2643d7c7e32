package sheldon.mission;

import static org.assertj.core.api.Assertions.assertThat;
import static sheldon.mission.Shop.outcomes;
import static sheldon.mission.Shop.signals;

import org.junit.jupiter.api.Test;
import sheldon.testing.OnScenario;

/** The probes against real interpreters and compilers. */
class ProbeLanguagesTest extends OnScenario {
    @Test
    void pythonSeesEachProbeThoughItsBytecodeGoesBySizeAndSecond() {
        String before =
                "\"\"\"Rates.\"\"\"\nfrom __future__ import annotations\n\n\ndef rate():\n    return 1\n\n\ndef fee():\n    return 3\n";
        repo.write("rates.py", before).commit("Add rates");
        String check = "PYTHONPYCACHEPREFIX=~/bytecode python3 -S -c 'import rates; assert rates.rate() == 20'";
        var mission = project.mission()
                .checks(check)
                .approved()
                .worked("rates.py", before.replace("return 1", "return 20").replace("return 3", "return 4"));

        assertThat(signals(mission)).containsExactly("unproven-change-1 rates.py:10");
        assertThat(
                        repo.sh(
                                "PYTHONPYCACHEPREFIX=~/bytecode python3 -S -c 'import rates; print(rates.rate(), rates.fee())'"))
                .isEqualTo("20 4");
    }

    @Test
    void aStatementThatRunsButThatNoCheckNeedsIsDropped() {
        String code = "exports.top = function (items) {\n  items.reverse();\n  return Math.max(...items);\n};\n";
        var mission = project.mission()
                .checks("node -e 'process.exit(require(\"./top\").top([1, 3]) - 3)'")
                .approved()
                .worked("top.js", code);

        assertThat(signals(mission)).containsExactly("unproven-change-1 top.js:2");
    }

    @Test
    void compiledCodeIsMadeToFailWhereUndoingItWouldOnlyBreakTheBuild() {
        repo.write(".gitignore", "/app\n")
                .write("app.c", "int main(void) {\n  return 1;\n}\n")
                .commit("Add the app");
        String code =
                "static int sign(int n) {\n  if (n == 7)\n    return 0;\n  return n > 0;\n}\n\nint main(void) {\n  return sign(-1);\n}\n";
        var mission = project.mission()
                .checks("cc -Wall -Werror -o app app.c && ./app")
                .approved()
                .worked("app.c", code);

        assertThat(signals(mission)).containsExactly("unproven-change-1 app.c:3");
        assertThat(outcomes(mission)).contains("did_not_build");
        repo.sh("./app");
    }

    @Test
    void aContractThatOnlyCompilesIsBlind() {
        String code =
                "class Till {\n  final int cents;\n\n  Till() {\n    this(1);\n  }\n\n  Till(int cents) {\n    this.cents = cents;\n  }\n}\n";
        var mission = project.mission()
                .checks("javac -J-XX:TieredStopAtLevel=1 -Xlint:all -Werror -d ~/classes Till.java")
                .approved()
                .worked("Till.java", code);

        assertThat(signals(mission)).containsExactly("blind-contract-1 Till.java:1");
    }
}
