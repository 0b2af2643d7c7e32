package sheldon.scan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import sheldon.io.TextFiles;
import sheldon.testing.Source;

class SecretRulesDocTest {
    @Test
    void theManualNamesEveryIssuerAndEveryKindOfFile() {
        String manual = TextFiles.read(Source.ROOT.resolve("docs/signals.md"));
        assertThat(manual)
                .contains(Arrays.stream(SecretFile.values())
                        .map(file -> "`" + file.id() + "`")
                        .toList());
        assertThat(SecretRule.values())
                .allSatisfy(rule ->
                        assertThat(manual).containsPattern("[ `]" + rule.id().split("-", 2)[0] + "[-,.`]"));
    }
}
