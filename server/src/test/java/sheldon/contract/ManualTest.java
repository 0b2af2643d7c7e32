package sheldon.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static sheldon.contract.Samples.lint;

import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import sheldon.io.TextFiles;
import sheldon.testing.Source;

class ManualTest {
    @Test
    void everyContractInTheManualLintsClean() {
        List<String> examples = Pattern.compile("(?ms)^```yaml\\n(.*?)^```$")
                .matcher(TextFiles.read(Source.ROOT.resolve("docs/contracts.md")))
                .results()
                .map(block -> block.group(1))
                .toList();

        assertThat(examples).isNotEmpty().allSatisfy(example -> {
            assertThat(lint(example).errors()).isEmpty();
            assertThat(lint(example).warnings()).isEmpty();
        });
    }
}
