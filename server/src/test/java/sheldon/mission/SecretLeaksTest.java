package sheldon.mission;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sheldon.scan.Fakes;
import sheldon.testing.OnScenario;
import sheldon.testing.Scenario;
import sheldon.testing.ScriptedMission;

class SecretLeaksTest extends OnScenario {
    private static final String TOKEN = Fakes.githubToken();

    @Test
    void aCredentialIsRefusedByFileLineAndFourCharactersAndNotCommitted() {
        ScriptedMission mission = project.mission().approved().wrote("answer.txt", "42\n" + TOKEN + "\n");

        assertThat(mission.refusal("handoff", "summary", "Done"))
                .contains("answer.txt:2", "ghp_")
                .doesNotContain(TOKEN.substring(0, 5));

        mission.worked().validated().merged();
        assertThat(repo.git("log", "--all", "-p")).doesNotContain(TOKEN);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "echo $T >k; git add k; git commit -qm Add; git rm -q k; git commit -qm Remove",
                "echo $T >k; git add k; git commit -qm Add; git rm -q k; git commit -qm Remove; git rev-parse HEAD HEAD~2 | xargs >.git/info/grafts",
                "git commit -q --allow-empty -m \"Use $T\"",
                "echo '* -diff' >.gitattributes; echo $T >k; git add -A; git commit -qm Add",
                "printf '\\0\\1 %s' $T >k.bin; git add -A; git commit -qm Add",
                "echo $T | iconv -t UTF-16 >k; git add -A; git commit -qm Add",
                "echo A=1 >.env; git add -A; git commit -qm Add",
                "git switch -qc side; git commit -q --allow-empty -m Side; git switch -q -; git merge -q --no-ff --no-commit side; echo $T >k; git add k; git commit -qm Merge; git rm -q k; git commit -qm Remove"
            })
    void aCredentialIsFoundWhereverItWouldLand(String work) {
        ScriptedMission mission = project.mission().approved();

        repo.with("T", TOKEN).sh(work);

        assertThat(mission.wrote("answer.txt", "42\n").refusal("handoff", "summary", "Done"))
                .contains("holds a secret")
                .doesNotContain(TOKEN);
    }

    @Test
    void movingAFileThatAlreadyHoldsACredentialAddsNone() {
        repo.write("old/k.txt", TOKEN + "\n").write("old/.env", "A=1\n").commit("Old mistakes");
        ScriptedMission mission = project.mission().approved();

        repo.sh("git mv old new; git commit -qm Move");
        mission.worked().validated().merged();

        assertThat(project.onBase("new/.env")).isEqualTo("A=1");
    }

    @Test
    void theSealedAllowListTakesPathsAndTheFingerprintThatARefusalShows() {
        ScriptedMission first =
                project.mission().approved().wrote("answer.txt", "42\n").wrote("k.txt", TOKEN + "\n");
        String fingerprint = first.refusal("handoff", "summary", "Done").replaceFirst("(?s).*(sha256:\\w+).*", "$1");
        String config = "allow_secrets: ['" + fingerprint + "', 'fixtures/**']\n";
        repo.write(".sheldon/config.yaml", config);
        assertThat(first.refusal("handoff", "summary", "Done")).contains("holds a secret");
        first.aborted();

        project.configured(config)
                .mission()
                .approved()
                .wrote("k.txt", TOKEN + "\n")
                .wrote("fixtures/aws", Fakes.awsKey())
                .worked()
                .validated()
                .merged();

        assertThat(project.onBase("k.txt")).isEqualTo(TOKEN);
    }

    @Test
    void aCredentialInOutputOrFindingsIsMaskedInAnswersLogsAndTheProof() {
        use(Scenario.on(repo.with("T", TOKEN)));
        ScriptedMission mission = project.mission()
                .contract(ScriptedMission.contractOf(
                        "scope: [src]", "echo $T; echo $T >&2; " + ScriptedMission.ANSWER_CHECK))
                .approved();
        assertThat(mission.last().toString()).contains("[masked").doesNotContain(TOKEN);
        mission.wrote("answer.txt", "42\n").call("handoff", "summary", "Used " + TOKEN, "discovered", List.of(TOKEN));
        String signal = mission.signals().get(0);
        assertThat(mission.last().toString()).contains("[masked").doesNotContain(TOKEN);

        mission.call("validate", "verdict", "pass", "findings", signal + ": it prints " + TOKEN);
        assertThat(repo.sh("grep -rl \"$T\" .missions .git/sheldon || true")).isEmpty();
        mission.merged();

        assertThat(repo.git("log", "--format=%B")).contains("it prints [masked").doesNotContain(TOKEN);
    }

    @Test
    void aCheckThatHoldsACredentialIsRefusedSinceTheProofWouldCarryIt() {
        String contract = ScriptedMission.contractOf("", "grep -q " + TOKEN + " answer.txt");

        assertThat(project.mission().refusal("write_contract", "contract", contract))
                .contains("errors")
                .doesNotContain(TOKEN);
    }
}
