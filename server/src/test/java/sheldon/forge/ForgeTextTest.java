package sheldon.forge;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sheldon.io.Environment;

class ForgeTextTest {
    @ParameterizedTest
    @CsvSource({
        "https://github.com/acme/shop, github.com acme/shop",
        "https://me:p@ss@GitHub.com:443/acme/shop.js.git/, github.com acme/shop.js",
        "git@gitlab.com:a/b/c.git, gitlab.com a/b/c",
        "ssh://git@ssh.github.com:443/acme/shop.git, github.com acme/shop",
        "/srv/github.com/acme/shop.git, ''",
        "file:///github.com/acme/shop, ''",
        "-oProxyCommand:acme/shop, ''"
    })
    void anAddressGivesItsHostAndPath(String address, String expected) {
        var withoutSsh = new Environment(Map.of("PATH", "none"), Path.of("."));

        assertThat(RepositoryAddress.parse(address)
                        .map(found -> found.resolved(withoutSsh))
                        .map(found -> found.host() + " " + found.path())
                        .orElse(""))
                .isEqualTo(expected);
    }

    @Property(seed = "15", tries = 300)
    void aBodyFitsAnyLimitAndLeavesNoCodeOpen(
            @ForAll @IntRange(min = 100, max = 3000) int limit, @ForAll @IntRange(max = 2000) int template) {
        var body = new PullRequestBody(
                "t".repeat(template),
                List.of("## Proof", "| row |\n".repeat(50).strip(), "```sh\n" + "line\n".repeat(100) + "```", "End"),
                "Cut");

        String text = body.text(candidate -> candidate.length() <= limit);

        assertThat(text).hasSizeLessThanOrEqualTo(limit).containsPattern("(End|Cut)\n\n<!-- /sheldon:proof -->\n$");
        assertThat(text.lines().filter(line -> line.startsWith("```")).count()).isEven();
        assertThat(body.within(text).text(candidate -> true)).containsOnlyOnce("## Proof");
    }
}
