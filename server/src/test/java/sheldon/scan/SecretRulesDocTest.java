package sheldon.scan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import sheldon.io.TextFiles;
import sheldon.testing.Source;

class SecretRulesDocTest {
    @Test
    void theManualNamesEveryRule() {
        assertThat(TextFiles.read(Source.ROOT.resolve("docs/signals.md")))
                .contains(Stream.concat(
                                Arrays.stream(SecretRule.values()).map(SecretRule::id),
                                Arrays.stream(SecretFile.values()).map(SecretFile::id))
                        .map(id -> "`" + id + "`")
                        .toList());
    }
}
