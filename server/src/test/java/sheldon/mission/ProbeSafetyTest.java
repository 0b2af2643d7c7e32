package sheldon.mission;

import static org.assertj.core.api.Assertions.assertThat;
import static sheldon.mission.Shop.CHECK;
import static sheldon.mission.Shop.TAXED;
import static sheldon.mission.Shop.signals;

import java.nio.file.Files;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sheldon.launcher.Eventually;
import sheldon.testing.OnScenario;
import sheldon.testing.Processes;
import sheldon.testing.Scenario;
import sheldon.testing.ScriptedMission;

/** Probes put broken code into the user's own checkout, so nothing that happens meanwhile may lose a line or leave one. */
class ProbeSafetyTest extends OnScenario {
    @BeforeEach
    void openShop() {
        Shop.in(repo);
    }

    /** A check that does something else as well, in its nth run. The baseline and the green run come before the probes. */
    private static String inProbe(int probe, String command) {
        return "echo >>~/runs; if [ $(wc -l <~/runs) -eq " + (probe + 2) + " ]; then " + command + "; fi; " + CHECK;
    }

    private ScriptedMission killedInProbe(int probe) {
        return killedIn(inProbe(probe, "echo $$ >~/pid; sleep 600"));
    }

    private ScriptedMission killedIn(String command) {
        use(Scenario.spawned(repo));
        var mission = Shop.taxed(project, command);
        mission.start("run_assertions");
        var check = Processes.listedIn(repo.environment().home().resolve("pid"), 1);
        project.client().process().destroyForcibly().onExit().join();
        Processes.awaitGone(check);
        assertThat(repo.read("price.sh")).isNotEqualTo(TAXED);
        use(Scenario.on(repo));
        return project.existing(mission.id());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void afterAKillEvenAReadTakesTheProbeOutAndNoPassStandsOnTheUnprobedRun(int probe) {
        var mission = killedInProbe(probe);

        mission.call("read");
        assertThat(repo.git("status", "--porcelain")).isEmpty();
        assertThat(mission.refusal("validate", "verdict", "pass", "findings", "Fine"))
                .contains("run_assertions");
        assertThat(signals(mission)).isEmpty();
        mission.validated().merged();
        assertThat(project.onBase("price.sh")).isEqualTo(TAXED.strip());
    }

    @Test
    void whatTheUserSavesAfterAKillIsKeptWithoutTheProbe() {
        var mission = killedInProbe(1);
        repo.write("price.sh", repo.read("price.sh") + "# mine\n");

        project.client().call("list");
        assertThat(repo.read("price.sh")).isEqualTo(TAXED + "# mine\n");
        assertThat(mission.refusal("run_assertions")).contains("price.sh");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"echo '# mine' >>price.sh", "(git show HEAD:price.sh; echo '# mine') >~/new; mv ~/new price.sh"})
    void whatTheUserSavesDuringAProbeIsKeptWhicheverVersionTheirEditorHad(String save) {
        var mission = Shop.taxed(project, inProbe(1, save));

        assertThat(mission.refusal("run_assertions")).contains("void", "price.sh");
        assertThat(repo.read("price.sh")).isEqualTo(TAXED + "# mine\n");
    }

    @Test
    void aLineSavedRightBesideTheProbesIsKeptAndTheProbesIsNot() {
        var mission = Shop.taxed(project, inProbe(1, "(echo '# mine'; cat price.sh) >~/new; mv ~/new price.sh"));

        mission.refusal("run_assertions");
        assertThat(repo.read("price.sh")).isEqualTo("# mine\n" + TAXED);
    }

    @Test
    void aCancelledCallPutsTheWorkBack() {
        var mission = Shop.taxed(project, inProbe(1, "echo $$ >~/pid; sleep 600"));
        var call = mission.start("run_assertions");
        var check = Processes.listedIn(repo.environment().home().resolve("pid"), 1);

        project.client()
                .send("{\"jsonrpc\":\"2.0\",\"method\":\"notifications/cancelled\",\"params\":{\"requestId\":"
                        + call.id() + "}}");
        Processes.awaitGone(check);
        Eventually.holds(() -> assertThat(repo.read("price.sh")).isEqualTo(TAXED));
        assertThat(signals(mission)).isEmpty();
    }

    @Test
    void whatABuildMadeOfAProbeIsBuiltAgainAndNoCheckRunsBeforeItsBuild() {
        repo.write(".gitignore", "/out/\n")
                .write("Makefile", "out/price.sh: price.sh\n\tsleep 0.1; mkdir -p out; cp price.sh out/\n")
                .commit("Add a build");
        var mission = Shop.taxed(project, "make", CHECK.replace("./", "out/"));

        assertThat(signals(mission)).isEmpty();
        assertThat(repo.read("out/price.sh")).isEqualTo(TAXED);
    }

    @Test
    void aTrackedFileThatACheckGeneratesIsGeneratedAgain() {
        repo.write("quote.txt", "5\n").commit("Add a quote");
        var mission = project.mission()
                .checks("(. ./price.sh; price 5) >quote.txt; grep -qx 10 quote.txt")
                .approved()
                .wrote("quote.txt", "10\n")
                .worked("price.sh", TAXED);

        assertThat(signals(mission)).isEmpty();
        assertThat(repo.git("status", "--porcelain")).isEmpty();
    }

    @Test
    void bytesAndModesComeBackAsTheyWere() throws Exception {
        var mission = project.mission().checks("./run.sh | grep -q done").approved();
        repo.sh(
                "printf '#!/bin/sh\\n# caf\\351\\r\\necho done' >run.sh; chmod 750 run.sh; git add run.sh; git commit -qm Run");
        byte[] before = Files.readAllBytes(repo.root().resolve("run.sh"));

        assertThat(signals(mission.handedOff())).noneMatch(signal -> signal.startsWith("blind"));
        assertThat(Shop.outcomes(mission)).containsExactly("noticed");
        assertThat(repo.root().resolve("run.sh")).hasBinaryContent(before);
        assertThat(repo.sh("ls -l run.sh")).startsWith("-rwxr-x---");
    }

    @Test
    void afterAKillNoBuildTrustsWhatItMadeOfTheProbe() {
        repo.write(".gitignore", "/out/\n")
                .write("Makefile", "out/price.sh: price.sh\n\tmkdir -p out; cp price.sh out/\n")
                .commit("Add a build");
        killedIn(inProbe(1, "make; echo $$ >~/pid; sleep 600"));
        assertThat(repo.read("out/price.sh")).isNotEqualTo(TAXED);

        project.client().call("list");
        repo.sh("make");

        assertThat(repo.read("out/price.sh")).isEqualTo(TAXED);
    }
}
