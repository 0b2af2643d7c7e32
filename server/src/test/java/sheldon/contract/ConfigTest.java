package sheldon.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static sheldon.contract.Samples.LINTER;
import static sheldon.contract.Samples.NO_CONFIG;
import static sheldon.contract.Samples.assertOnly;
import static sheldon.contract.Samples.withCheck;
import static sheldon.contract.Samples.withKeys;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sheldon.git.Globs;
import sheldon.git.Project;
import sheldon.io.Disk;
import sheldon.io.Environment;
import sheldon.io.RefusalException;

class ConfigTest {
    static final String FULL = """
            # Zoë's settings
            base_branch: 1.10
            max_reworks: 3
            max_parallel: 2
            token_budget: 2,000,000
            setup: make deps
            protect: [.github/]
            assertions:
              - id: lints
                description: The linter is content
                check: make lint
            """;

    @Test
    void everyKeyIsRead() {
        Config config = Config.parse(FULL);

        assertThat(config)
                .extracting(
                        Config::baseBranch,
                        Config::maxReworks,
                        Config::maxParallel,
                        Config::tokenBudget,
                        Config::setup,
                        Config::protect)
                .containsExactly("1.10", 3, 2, 2_000_000L, "make deps", List.of(".github/"));
        assertThat(config.assertions())
                .containsExactly(new Assertion.Check(
                        "lints", "The linter is content", "make lint", null, 60, Assertion.OnFail.REWORK));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "\n", "# nothing yet\n", "---\n", "setup:\nprotect:\n"})
    void anEmptyConfigGivesTheDefaults(String text) {
        assertThat(Config.parse(text))
                .usingRecursiveComparison()
                .ignoringFields("text")
                .isEqualTo(NO_CONFIG);
    }

    @Test
    void everyMistakeIsNamedByFileAndLine() {
        assertThatThrownBy(() -> Config.parse("max_parallel: 0\nprotected: [a]\ntoken_budget: 1.5M\n"))
                .isInstanceOf(RefusalException.class)
                .hasMessageContainingAll(
                        "config.yaml:1: `max_parallel`", "config.yaml:2: `protected`", "config.yaml:3: `token_budget`");
    }

    @Test
    void aSecondDocumentIsNotIgnored() {
        assertThatThrownBy(() -> Config.parse("max_parallel: 2\n---\nprotect: [a]\n"))
                .hasMessageContainingAll("config.yaml:2: ", "second YAML document");
    }

    @Test
    void aMisnamedFileIsNotIgnored(@TempDir Path scratch) {
        Disk.writeDerived(scratch.resolve(".sheldon/config.yml"), FULL);
        assertThatThrownBy(() -> Config.read(Project.find(new Environment(Map.of(), scratch))))
                .hasMessageContaining("Rename it");
    }

    @Test
    void theConfigAddsToEveryContractAndCannotBeTakenBack() {
        Contract contract = ContractAndConfig.parse(
                        withKeys("protect: ['!.github/']\nmax_reworks: 0"), Config.parse(FULL))
                .contract();
        assertThat(contract.commands()).containsExactly("test -f x", "make lint");
        assertThat(contract.setup()).isEqualTo("make deps");
        assertThat(contract.reworksAllowed()).isZero();
        assertThat(new Globs(contract.protect()).covers(".github/ci.yml")).isTrue();
        assertThat(LINTER.lint(withCheck("make"), Config.parse(FULL)).assertions())
                .isEqualTo(2);
    }

    @Test
    void aContractCannotShadowOneOfItsAssertions() {
        assertOnly(
                LINTER.lint(withCheck("make").replace("id: it", "id: lints"), Config.parse(FULL))
                        .errors(),
                3,
                "is taken");
    }

    @Test
    void itsBrokenCommandStopsEveryContract() {
        assertOnly(
                LINTER.lint(withCheck("make"), Config.parse("\nsetup: make (")).errors(),
                1,
                "config.yaml, line 2: bash rejects");
    }

    @Test
    void theFingerprintChangesWithEitherText() {
        assertThat(Stream.of(
                                ContractAndConfig.parse(withCheck("a"), NO_CONFIG),
                                ContractAndConfig.parse(withCheck("b"), NO_CONFIG),
                                ContractAndConfig.parse(withCheck("a"), Config.parse(FULL)))
                        .map(ContractAndConfig::fingerprint))
                .doesNotHaveDuplicates();
    }
}
