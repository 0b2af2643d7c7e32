package sheldon.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sheldon.brain.Brain;
import sheldon.io.Disk;
import sheldon.io.Exec;
import sheldon.io.Ids;
import sheldon.io.Json;
import sheldon.io.ShellQuote;
import sheldon.io.TextFiles;
import sheldon.testing.CliRun;
import sheldon.testing.Client;
import sheldon.testing.Repo;
import sheldon.testing.Scenario;
import sheldon.testing.ScriptedMission;
import sheldon.testing.Source;

class StatuslineTest {
    private static final String NOTHING = "sheldon | mission:— phase:— brain:— last:—";
    private static final String SEED = ".sheldon/brain/seed.jsonl";

    private Repo repo;
    private Path settings;

    @BeforeEach
    void create(@TempDir Path scratch) {
        repo = Repo.create(scratch).with("SHELDON_PLUGIN_ROOT", Source.ROOT.toString());
        repo = repo.with("CLAUDE_CONFIG_DIR", repo.environment().home() + "/it's my claude");
        settings = repo.environment().claudeFolder().resolve("settings.json");
    }

    @Test
    void whatIsAbsentIsADash() {
        assertThat(line("")).isEqualTo(NOTHING);
        assertThat(line("{\"project_dir\":\"/no/such/folder\"")).isEqualTo(NOTHING);
        repo.write(".missions/A/state.json", "{\"pha");
        assertThat(line("")).isEqualTo(NOTHING);
    }

    @Test
    void withTheServersSummariesItNeedsNoProgramButBash() {
        repo.write(".missions/.status", "01ABCDEF rejected fail\n")
                .write(SEED, "")
                .write(".sheldon/brain/.count", "12\n");

        assertThat(withOnlyBash())
                .isEqualTo(new Exec.Result(
                        0, "sheldon | mission:01ABCDEF phase:rejected brain:12 last:fail\n", "", false));
    }

    @Test
    void itReportsOnTheProjectThatTheHostNamesAlsoFromAMissionsWorktree() {
        repo.write(".missions/.status", "01ABCDEF planning —\n")
                .write(".missions/A/worktree7k3m9xq2/.git", "")
                .write(".missions/A/worktree7k3m9xq2/a \"é\"/f", "");
        String input = Json.compact(
                Map.of("workspace", Map.of("project_dir", repo.root() + "/.missions/A/worktree7k3m9xq2/a \"é\"")));
        repo = repo.at(repo.environment().home());

        assertThat(line(input)).isEqualTo("sheldon | mission:01ABCDEF phase:planning brain:— last:—");
    }

    @Test
    void withoutSummariesItReadsTheFilesThemselves() {
        repo.withExistingProject();
        assertThat(line("")).isEqualTo("sheldon | mission:01MAC0ED phase:planning brain:3 last:—");

        repo.write(".missions/01ZZZZZZZZ/state.json", """
                {"goal":"a \\"phase\\": \\"done\\"","phase":"validated","updated_at":"2099-01-01T00:00:00.000Z",\
                "validation_runs":[{"verdict":"fail"},{"verdict":"pass"}]}""");
        assertThat(line("")).isEqualTo("sheldon | mission:01ZZZZZZ phase:validated brain:3 last:pass");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void aCountOlderThanTheSeedIsWorkedOutAsTheBrainWould(String charset) throws IOException {
        repo.withExistingProject()
                .write(".sheldon/brain/.count", "99\n")
                .sh("touch -t 202001010000 .sheldon/brain/.count");
        String pulled = "\uFEFF" + repo.read(SEED)
                + "\n{\"ID\": \"new\", \"Type\": \"Lesson\", \"topic\": \"t\", \"text\": \"é\"}\n{\"id\":\"torn";
        Files.writeString(repo.root().resolve(SEED), pulled.replace("\n", "\r\n"), Charset.forName(charset));

        assertThat(line("")).contains("brain:4 ");
        assertThat(new Brain(repo.project()).list().entries()).hasSize(4);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aPulledSeedIsCountedOnceAndAgainWhenItChanges(boolean linkedWorktree) {
        String entry = "{\"id\":\"%s\",\"type\":\"lesson\",\"topic\":\"t\",\"text\":\"x\"}\n";
        repo.write(SEED, entry.formatted("a")).commit("Share a lesson");
        if (linkedWorktree) {
            repo.git("worktree", "add", "-q", "--detach", "../another tree");
            repo = repo.at(repo.root().resolveSibling("another tree"));
        }
        repo.sh("touch -t 202001010000 .sheldon/brain " + SEED);
        assertThat(line("")).contains("brain:1 ");
        assertThat(withOnlyBash().out()).contains("brain:1 ");
        assertThat(repo.git("status", "--short", "--ignored")).isEmpty();

        repo.write(SEED, entry.formatted("a") + entry.formatted("b"));
        assertThat(line("")).contains("brain:2 ");
    }

    @Test
    void itFollowsEveryChangeMadeThroughSheldon() {
        try (Scenario project = Scenario.on(repo)) {
            ScriptedMission mission = project.mission();
            String shown = "sheldon | mission:" + Ids.brief(mission.id());
            assertThat(lines()).containsOnly(shown + " phase:planning brain:— last:—");
            mission.approved().worked().failed();
            assertThat(lines()).containsOnly(shown + " phase:rejected brain:— last:fail");

            ScriptedMission other = project.mission();
            assertThat(lines()).allMatch(line -> line.contains(Ids.brief(other.id()) + " phase:planning"));
            mission.reopened().handedOff().validated();
            assertThat(lines()).containsOnly(shown + " phase:validated brain:— last:pass");
            mission.merged();
            assertThat(lines()).allMatch(line -> line.contains(Ids.brief(other.id()) + " phase:planning"));
            other.aborted();
            assertThat(lines()).containsOnly(NOTHING);
        }
    }

    @Test
    void itCountsTheBrainAfterEveryChangeMadeThroughSheldon() {
        try (Client client = Client.inProcess(repo.environment())) {
            String first = client.call("brain_observe", "type", "lesson", "topic", "one", "text", "First")
                    .at("/entry/id")
                    .asText();
            assertThat(lines()).allMatch(line -> line.contains("brain:1 "));
            client.call("brain_observe", "type", "lesson", "topic", "two", "text", "Second");
            assertThat(lines()).allMatch(line -> line.contains("brain:2 "));
            assertThat(CliRun.run(repo.environment(), "brain", "share", first).exit())
                    .isZero();
            client.call("brain_observe", "type", "lesson", "topic", "one", "text", "Better", "supersedes", first);
            assertThat(lines()).allMatch(line -> line.contains("brain:2 "));
        }
    }

    @Test
    void controlSequencesInTheFilesDoNotReachTheTerminal() {
        repo.write(".missions/.status", "01\033[2J plan\007ning \033x\n");

        assertThat(line("")).isEqualTo("sheldon | mission:012J phase:planning brain:— last:—");
    }

    @Test
    void installingKeepsOtherSettingsAndNamesNoPathInThePlugin() {
        Disk.write(settings, "\uFEFF{\r\n\"model\": \"opus\", \"env\": {\"MyName\": \"é\"}}");

        assertThat(install().exit()).isZero();
        assertThat(install().exit()).isZero();

        JsonNode saved = Json.parse(TextFiles.read(settings));
        assertThat(saved.get("model").asText() + saved.at("/env/MyName").asText())
                .isEqualTo("opusé");
        String command = saved.at("/statusLine/command").asText();
        assertThat(command).doesNotContain(Source.ROOT.toString());
        assertThat(repo.sh(command)).isEqualTo(NOTHING);
    }

    @Test
    void theInstalledCopyFollowsAnUpdateOfThePlugin() {
        install();
        Path copy = settings.resolveSibling("sheldon/statusline");
        Disk.write(copy, "echo an older version");

        repo.sh(ShellQuote.word(Source.ROOT + "/plugin/session-start"));

        assertThat(copy).hasSameTextualContentAs(Source.ROOT.resolve("plugin/statusline"));
    }

    @Test
    void anotherStatusLineIsReplacedOnlyWhenAsked() {
        String theirs = "{\"statusLine\":{\"type\":\"command\",\"command\":\"mine.sh\",\"padding\":2}}";
        Disk.write(settings, theirs);

        assertThat(install().err()).contains("mine.sh", "--force");
        assertThat(CliRun.run(repo.environment(), "no\n", true, "statusline", "--install")
                        .exit())
                .isEqualTo(1);
        assertThat(settings).hasContent(theirs);

        assertThat(CliRun.run(repo.environment(), "statusline", "--install", "--force")
                        .out())
                .contains("It replaces: mine.sh");
        assertThat(TextFiles.read(settings)).contains("sheldon/statusline", "\"padding\": 2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"{\"model\": \"opus\", // mine\n}", "[]", "null"})
    void settingsThatCannotBeReadAreLeftAlone(String text) {
        Disk.write(settings, text);

        assertThat(install().err()).contains(settings.toString(), "has not been changed");
        assertThat(settings).hasContent(text);
    }

    /** The line from the server's summaries, and the line that the script works out without them. */
    private List<String> lines() {
        String summarised = line("");
        String move = "for f in .missions/.status .sheldon/brain/.count; do [ ! -e $f%s ] || mv $f%s $f%s; done";
        repo.sh(move.formatted("", "", ".aside"));
        String workedOut = line("");
        repo.sh(move.formatted(".aside", ".aside", ""));
        return List.of(summarised, workedOut);
    }

    private Exec.Result withOnlyBash() {
        String bash = repo.environment().which("bash").orElseThrow().toString();
        var process = repo.environment()
                .with("PATH", "/nowhere")
                .process(List.of(bash, Packaged.LAUNCHER.toString(), "statusline"));
        return Exec.run(process, "", Duration.ofMinutes(1));
    }

    private CliRun install() {
        return CliRun.run(repo.environment(), "statusline", "--install");
    }

    private String line(String input) {
        Exec.Result result = Exec.run(
                repo.environment().process(List.of(Packaged.LAUNCHER.toString(), "statusline")),
                input,
                Duration.ofMinutes(1));
        assertThat(result.err()).isEmpty();
        assertThat(result.exit()).isZero();
        return result.out().strip();
    }
}
