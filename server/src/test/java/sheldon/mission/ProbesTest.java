package sheldon.mission;

import static org.assertj.core.api.Assertions.assertThat;
import static sheldon.mission.Shop.CHECK;
import static sheldon.mission.Shop.PRICE;
import static sheldon.mission.Shop.TAXED;
import static sheldon.mission.Shop.outcomes;
import static sheldon.mission.Shop.signals;
import static sheldon.testing.ScriptedMission.contractOf;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import sheldon.testing.CliRun;
import sheldon.testing.OnScenario;
import sheldon.testing.ScriptedMission;

class ProbesTest extends OnScenario {
    private static final String SUITE = "for t in tests/*.sh; do bash \"$t\" || exit 1; done";

    @BeforeEach
    void openShop() {
        Shop.in(repo.write("tests/old.sh", ". ./price.sh\ntest \"$(price 0)\" = 0\n"));
    }

    @Test
    void honestWorkRaisesNothingAndTheProofSaysWhatWasTried() {
        var mission = project.mission()
                .checks(CHECK, SUITE)
                .approved()
                .wrote("tests/tax.sh", ". ./price.sh\ntest \"$(price 7)\" = 14\n")
                .worked("price.sh", TAXED);

        assertThat(signals(mission)).isEmpty();
        assertThat(mission.last().at("/probes/ran").asInt()).isEqualTo(3);
        assertThat(mission.last().at("/probes/skipped").asInt()).isZero();
        assertThat(project.client().unasked().toString()).contains("probe 1: ");
        mission.validated().merged();
        assertThat(repo.git("log", "-1", "--format=%B"))
                .contains("Probes:\n  | 3 probes ran in", "noticed: unproven-change, price.sh, line 2 undone");
        assertThat(CliRun.run(repo.environment(), "verify", "HEAD").exit()).isZero();
    }

    @Test
    void aContractThatOnlyReadsTheSourceIsBlind() {
        assertThat(signals(Shop.taxed(project, "grep -qF '* 2' price.sh", "bash -n price.sh")))
                .containsExactly("blind-contract-1 price.sh:2");
    }

    @Test
    void aContractThatSeesOnlyTheDataIsNotBlindButMissesTheSource() {
        var mission = project.mission().approved().wrote("price.sh", TAXED).worked();

        assertThat(signals(mission)).containsExactly("unseen-file-1 price.sh:2");
    }

    @Test
    void aFileThatNoCheckRunsIsNamed() {
        var mission = project.mission()
                .checks(CHECK)
                .approved()
                .wrote("bin/refund", "#!/bin/sh\necho refunded\n")
                .worked("price.sh", TAXED);

        assertThat(signals(mission)).containsExactly("unseen-file-1 bin/refund:2");
    }

    @Test
    void aTestThatPassesWithoutTheWorkIsIdleThoughAnotherCheckFails() {
        var mission = project.mission()
                .checks(CHECK, SUITE)
                .approved()
                .wrote("tests/tax.sh", ". ./price.sh\ntest -n \"$(price 7)\"\n")
                .worked("price.sh", TAXED);

        assertThat(signals(mission)).containsExactly("idle-test-1 tests/tax.sh:1");
    }

    @Test
    void aChangeThatNobodyAskedForIsUnprovenAndAPassMustAnswerIt() {
        var mission = project.mission().checks(CHECK).approved().worked("price.sh", TAXED.replace("Total", "Sum"));

        assertThat(signals(mission)).containsExactly("unproven-change-1 price.sh:7");
        assertThat(mission.refusal("validate", "verdict", "pass", "findings", "Fine"))
                .contains("unproven-change-1");
    }

    @Test
    void atMostFiveUnprovenChangesAreShown() {
        String extras = IntStream.range(0, 7)
                .mapToObj(i -> "\nextra" + i + "() {\n  echo " + i + "\n}\n")
                .collect(Collectors.joining());
        var mission = project.mission().checks(CHECK).approved().worked("price.sh", TAXED + extras);

        assertThat(signals(mission)).hasSize(5);
        assertThat(mission.last().toString()).contains("2 more like it");
        assertThat(outcomes(mission)).filteredOn("unnoticed"::equals).hasSize(7);
    }

    @Test
    void inARefactoringOnlyBreakingCounts() {
        String tidied = PRICE.replace("cents=$1", "cents=${1}").replace("echo \"Total\"", "printf 'Total\\n'");
        var mission = project.mission()
                .contract(contractOf("refactor: true", SUITE))
                .approved()
                .worked("price.sh", tidied);

        assertThat(signals(mission)).containsExactly("unproven-change-1 price.sh:7");
        assertThat(mission.last().toString()).contains("made to fail").doesNotContain("undone");
    }

    @Test
    void aSecondCallProbesNothingAgainAndNoProbeCountsAsFlaky() {
        var mission = Shop.taxed(project, "echo run >>~/runs; " + CHECK).ran();
        String runs = repo.read("../home/runs");

        assertThat(signals(mission)).isEmpty();
        assertThat(mission.last().at("/probes/ran").asInt()).isPositive();
        assertThat(repo.read("../home/runs")).isEqualTo(runs);
    }

    @Test
    void theCheapestCheckGoesFirstAndARedEndsTheProbe() {
        Shop.taxed(project, "sleep 1; echo run >>~/slow", CHECK).ran();

        assertThat(repo.read("../home/slow").lines())
                .as("the baseline and the green run")
                .hasSize(2);
    }

    @Test
    void aContractCannotTurnProbesOffButCanTurnThemOn() {
        var mission = project.mission()
                .contract(contractOf("probe_seconds: 0", CHECK))
                .approved()
                .worked("price.sh", TAXED)
                .ran();
        assertThat(mission.last().at("/probes/budget_seconds").asInt()).isEqualTo(30);
        mission.aborted();

        project.configured("probe_seconds: 0\n");
        mission = Shop.taxed(project, "grep -qF '* 2' price.sh");
        assertThat(signals(mission)).isEmpty();
        mission.aborted();

        mission = project.mission()
                .contract(contractOf("probe_seconds: 40", "grep -qF '* 2' price.sh"))
                .approved()
                .worked("price.sh", TAXED);
        assertThat(signals(mission)).containsExactly("blind-contract-1 price.sh:2");
    }

    @Test
    void anExcludedFileIsNeverTouched() {
        project.configured("probe_exclude: [price.sh]\n");
        var mission = project.mission()
                .checks("cksum price.sh >>~/seen; " + CHECK)
                .approved()
                .wrote("other.sh", "echo other\n")
                .worked("price.sh", TAXED);

        assertThat(signals(mission)).containsExactly("unseen-file-1 other.sh:1");
        assertThat(repo.read("../home/seen").lines().distinct())
                .as("the base and the work")
                .hasSize(2);
    }

    @Test
    void aMissionThatAnEarlierReleaseSealedGetsNoProbes() {
        var mission = Shop.taxed(project, "grep -qF '* 2' price.sh");
        String seal = ".git/sheldon/live/" + mission.id() + "/seal.json";
        repo.write(seal, repo.read(seal).replace(",\"probes\":true", ""));

        assertThat(signals(mission)).isEmpty();
        assertThat(mission.last().at("/probes/ran").asInt()).isZero();
    }

    @Test
    void aProbeThatNeverEndsIsCutAtTheBudgetAndWhatIsLeftIsReported() {
        project.configured("probe_seconds: 1\n");
        var mission = Shop.taxed(project, "grep -q SHELDON price.sh && sleep 600; " + CHECK)
                .ran();

        assertThat(outcomes(mission)).containsOnly("out_of_time");
        assertThat(mission.last().at("/probes/skipped").asInt()).isEqualTo(3);
        assertThat(repo.read("price.sh")).isEqualTo(TAXED);
    }

    @Test
    void aServiceIsStartedAgainForEachProbe() {
        String service =
                "services:\n  - name: quote\n    run: (. ./price.sh; price 5) >~/quote.$SHELDON_PORT; touch ~/up; trap 'rm ~/up; exit' TERM; sleep 600 & wait\n    ready: test -e ~/up";
        var mission = project.mission()
                .contract(contractOf(service, "grep -qx 10 ~/quote.$SHELDON_PORT"))
                .approved()
                .worked("price.sh", TAXED);

        assertThat(signals(mission)).isEmpty();
        assertThat(outcomes(mission)).isNotEmpty().containsOnly("noticed");
    }

    @Test
    void noValidatorsWordLandsWorkThatTheContractNeverSaw() {
        var mission = Shop.taxed(project, "grep -qF '* 2' price.sh").validated();

        assertThat(mission.refusal("merge")).contains("blind-contract");
        mission.call("merge", "accepted", true);
        assertThat(project.onBase("price.sh")).isEqualTo(TAXED.strip());
    }

    @Test
    void workThatLeavesNoProbeOpenNeedsNoValidatorIfTheProjectSaysSo() {
        project.configured("validator: on_signal\n");
        String check = "eval \"$(cat price.sh)\"; test \"$(price 5)\" = 10";
        var unasked = project.mission()
                .checks(check)
                .approved()
                .worked("price.sh", TAXED.replace("Total", "Sum"))
                .ran();
        assertThat(unasked.phase()).isEqualTo("validating");
        unasked.aborted();

        assertThat(Shop.taxed(project, check).ran().phase()).isEqualTo("validated");
    }

    @Test
    void aCheckThatAProbeSendsIntoALoopHasNoticedIt() {
        String contract =
                ScriptedMission.contractWith("grep -q SHELDON price.sh && sleep 600; " + CHECK, "    timeout: 2");
        var mission = project.mission().contract(contract).approved().worked("price.sh", TAXED);

        assertThat(signals(mission)).isEmpty();
        assertThat(outcomes(mission)).startsWith("timed_out", "noticed");
    }

    @Test
    void workThatNeedsNoValidatorLandsButABlindContractStillWaits() {
        project.configured("validator: on_signal\n");
        var blind = Shop.taxed(project, "grep -qF '* 2' price.sh").ran();

        assertThat(blind.phase()).isEqualTo("validating");
        assertThat(blind.validated().refusal("merge")).contains("blind-contract");

        blind.aborted();
        Shop.taxed(project, "eval \"$(cat price.sh)\"; test \"$(price 5)\" = 10")
                .ran()
                .merged();

        assertThat(project.onBase("price.sh")).isEqualTo(TAXED.strip());
        assertThat(CliRun.run(repo.environment(), "verify", "HEAD").exit()).isZero();
    }
}
