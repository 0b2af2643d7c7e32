package sheldon.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import sheldon.app.Sheldon;
import sheldon.io.Json;
import sheldon.io.TextFiles;
import sheldon.testing.Source;

class VersionTest {
    @Test
    void thePomsAndTheManifestNameOneVersion() {
        assertThat(Json.parse(read(".claude-plugin/plugin.json"))
                        .path("version")
                        .asText())
                .isEqualTo(Sheldon.version());
        for (String pom : List.of("pom.xml", "server/pom.xml")) {
            assertThat(read(pom))
                    .containsPattern(
                            "sheldon-parent</artifactId>\\s*<version>" + Pattern.quote(Sheldon.version()) + "<");
        }
    }

    @Test
    void theMarketplaceLeavesTheVersionToTheManifest() {
        assertThat(Json.parse(read(".claude-plugin/marketplace.json")).findValues("version"))
                .isEmpty();
    }

    private static String read(String file) {
        return TextFiles.read(Source.ROOT.resolve(file));
    }
}
