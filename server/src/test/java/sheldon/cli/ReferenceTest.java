package sheldon.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine.Model.CommandSpec;
import sheldon.app.Sheldon;
import sheldon.io.Disk;
import sheldon.io.Environment;
import sheldon.testing.CliRun;
import sheldon.testing.Source;

class ReferenceTest {
    @TempDir
    Path scratch;

    private Environment environment() {
        return new Environment(Map.of("HOME", scratch.toString()), scratch);
    }

    private CommandSpec root() {
        var console = new Console(
                InputStream.nullInputStream(), Writer.nullWriter(), Writer.nullWriter(), false, environment());
        return Cli.commandLine(new Sheldon(environment()), console).getCommandSpec();
    }

    @Test
    void theReferenceIsNotStale() {
        Path page = Source.ROOT.resolve("docs/reference.md");
        String fresh = Reference.of(new Sheldon(environment()), root());
        if (System.getProperty("regenerate") != null) {
            Disk.write(page, fresh);
        }

        assertThat(page)
                .as("docs/reference.md is stale. Run: %s", Reference.REGENERATE)
                .usingCharset(UTF_8)
                .hasContent(fresh);
    }

    @Test
    void everyCommandHasHelpAndWritesNothingForIt() {
        assertThat(Cli.withSubcommands(root()).map(CommandSpec::qualifiedName))
                .hasSizeGreaterThan(20)
                .allSatisfy(name -> {
                    CliRun help = CliRun.run(
                            environment(),
                            Pattern.compile(" ")
                                    .splitAsStream(name + " --help")
                                    .skip(1)
                                    .toArray(String[]::new));
                    assertThat(help.exit()).isZero();
                    assertThat(help.out()).startsWith("Usage: " + name);
                });
        assertThat(scratch).isEmptyDirectory();
    }
}
