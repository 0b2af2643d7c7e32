package sheldon.cli;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sheldon.Main;
import sheldon.io.Exec;
import sheldon.scan.Fakes;
import sheldon.testing.CliRun;
import sheldon.testing.Repo;
import sheldon.testing.Source;

class ScanCommandTest {
    private static final String MAIL = "k.larsen" + "@gmail.com";
    private static final String TOKEN = Fakes.githubToken();

    @TempDir
    Path scratch;

    private Repo repo;

    @BeforeEach
    void start() {
        repo = Repo.create(scratch);
    }

    private CliRun scan(String... options) {
        return CliRun.run(
                repo.environment(),
                Stream.concat(Stream.of("scan"), Stream.of(options)).toArray(String[]::new));
    }

    /** Each finding as {@code part rule file:line}. */
    private List<String> findings(String... options) {
        var found = new ArrayList<String>();
        var arguments = Stream.concat(Stream.of("--json"), Stream.of(options)).toArray(String[]::new);
        for (JsonNode part : scan(arguments).json().get("parts")) {
            part.get("findings")
                    .forEach(one -> found.add("%s %s %s:%s"
                            .formatted(
                                    part.get("part").asText(),
                                    one.get("rule").asText(),
                                    one.get("file").asText(),
                                    one.get("line"))));
        }
        return found;
    }

    @Test
    void aCleanRepositoryPassesWithItsProgressKeptOutOfThePipe() {
        repo.write(".gitignore", ".env\n").write(".env", "TOKEN=" + TOKEN);

        CliRun run = scan();

        assertThat(run.exit()).isZero();
        assertThat(run.out()).endsWith("PASS (2 files, 1 commit)\n").doesNotContain("Reading");
        assertThat(run.err()).contains("Reading 2 files", "Reading the history");
    }

    @Test
    void eachOfTheSixPartsReportsItsOwn() {
        repo.write("old.txt", "\n" + Fakes.awsKey()).commit("Add").sh("git rm -q old.txt");
        repo.commit("Remove")
                .write("a.js", "token = '" + TOKEN + "'\nuse(process.env.LISTED, process.env.UNLISTED)")
                .write("notes.md", MAIL + "\n/Users" + "/klarsen/code")
                .write(".env.example", "# LISTED=\n")
                .write("release.jks", "");

        assertThat(findings())
                .containsExactly(
                        "secrets github-token a.js:1",
                        "personal_data private-mail notes.md:1",
                        "internal_references home-path notes.md:2",
                        "dangerous_files key-store release.jks:0",
                        "variables unlisted-variable a.js:2",
                        "history aws-access-key old.txt:2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"text", "markdown", "json", "SARIF"})
    void everyFormatFailsOnASecretShowsNoValueAndChangesNothing(String format) {
        repo.write("a.txt", TOKEN + " " + MAIL).write(TOKEN + ".txt", "").commit("Use " + TOKEN);
        String state = "find . -type f -exec cksum {} + | sort";
        String before = repo.sh(state);

        CliRun run = scan("--format", format);

        assertThat(run.exit()).isEqualTo(1);
        assertThat(run.out() + run.err())
                .contains("FAIL", "a.txt", "github-token")
                .doesNotContain(TOKEN.substring(0, 6), "larsen");
        assertThat(repo.sh(state)).isEqualTo(before);
    }

    @Test
    void warningsExitZeroUnlessStrict() {
        repo.write("a.txt", MAIL).commit("Add");

        assertThat(scan("--json").json().get("verdict").asText()).isEqualTo("PASS WITH WARNINGS");
        assertThat(findings()).containsExactly("personal_data private-mail a.txt:1");
        assertThat(scan().exit()).isZero();
        assertThat(scan("--strict").exit()).isEqualTo(1);
    }

    @Test
    void theHistoryCoversOtherBranchesMessagesTagsAndAuthors() {
        repo.git("switch", "-qc", "side");
        repo.write(".env", "A=1").commit("Use " + TOKEN).git("switch", "-q", "main");
        repo.git("-c", "user.email=" + MAIL, "commit", "-q", "--allow-empty", "-m", "Mine");
        repo.git("tag", "-m", Fakes.awsKey(), "v1");

        assertThat(findings())
                .containsExactlyInAnyOrder(
                        "history env-file .env:0",
                        "history github-token :0",
                        "history aws-access-key :0",
                        "history private-mail :0");
        assertThat(scan("--no-history").out()).contains("History: not run", "PASS (");
    }

    @Test
    void aShallowCloneCannotSimplyPass() {
        repo.commit("Second").git("clone", "-q", "--depth=1", "--no-local", ".", "../shallow");

        assertThat(findings("../shallow")).containsExactly("history shallow-clone .git/shallow:0");
    }

    @Test
    void aSecretIsFoundInAnyEncodingInBinariesAndAnywhereInALongLine() throws IOException {
        String text = "größe\r\n" + TOKEN + "\r\n";
        var expected = new ArrayList<String>();
        for (String charset : List.of("UTF-16", "UTF-16LE", "UTF-32LE", "windows-1252")) {
            Files.write(repo.root().resolve(charset), text.getBytes(charset));
            expected.add("secrets github-token " + charset + ":2");
        }
        repo.write("appended", "plain text ".repeat(9) + "\n").write("binary", "abc\0\0\0def\0" + TOKEN + "\0");
        Files.write(repo.root().resolve("appended"), TOKEN.getBytes(UTF_16LE), StandardOpenOption.APPEND);
        repo.write("long", "a ".repeat((32 << 10) - 10) + TOKEN + " a".repeat(100_000));
        expected.addAll(List.of(
                "secrets github-token appended:2", "secrets github-token binary:1", "secrets github-token long:1"));

        assertThat(findings()).containsExactlyInAnyOrderElementsOf(expected);
    }

    @Test
    void aLineLargerThanTheHeapIsStreamed() {
        repo.sh("yes 'lorem ipsum' | tr '\\n' ' ' | head -c 40000000 > huge; echo ' " + TOKEN + "' >> huge");
        var small = repo.environment().with("JAVA_TOOL_OPTIONS", "-Xmx32m");

        Exec.Result run = Exec.run(small.process(Source.java(Main.class, "scan")), "", Duration.ofMinutes(3));

        assertThat(run.out()).as(run.err()).contains("huge:1  github-token");
    }

    @Test
    void aProgramThatOnlyKnowsAKeysHeaderPasses() {
        repo.write("program", "abc\0" + Fakes.marker("BEGIN") + "\0def");

        assertThat(findings()).isEmpty();
    }

    @Test
    void theConfigsAllowListCoversFilesAndHistory() {
        repo.write("a.txt", TOKEN).write("keys/test.pem", Fakes.privateKey()).commit("Add");
        assertThat(findings()).hasSize(4);
        String fingerprint = scan("--json").json().findValue("fingerprint").asText();

        repo.write(".sheldon/config.yaml", "allow_secrets: [keys/, '" + fingerprint + "']\n");

        assertThat(findings()).isEmpty();
        assertThat(scan().out()).contains("Not reported: what allow_secrets covers (2 items).");
    }

    @Test
    void aPlainFolderIsReadWithoutFollowingLinks() {
        repo.write("a.txt", TOKEN).sh("mkdir ../plain; ln -s \"$PWD\" ../plain/link; mkfifo ../plain/pipe");

        assertThat(scan("../plain").out()).contains("History: not run", "PASS (2 files, 0 commits)");
    }

    @Test
    void aRepositoryWithNoCommitIsAudited() {
        repo = Repo.empty(scratch.resolve("new"), "main").write("a.txt", TOKEN);

        assertThat(findings()).containsExactly("secrets github-token a.txt:1");
    }

    @Test
    void aFileThatCannotBeReadIsAWarning() {
        repo.sh("echo x > \"$(printf 'caf\\351')\" || true");
        assumeTrue(repo.git("status", "-s").contains("caf"), "macOS refuses the name");

        assertThat(findings()).singleElement().asString().startsWith("secrets unreadable-file caf");
    }

    @Test
    void aCommonWarningIsGroupedSoThatARareOneIsSeen() {
        repo.write(
                "AUTHORS",
                IntStream.range(0, 1200)
                        .mapToObj(i -> "kim.lee" + i + "@" + "gmail.com\n")
                        .collect(Collectors.joining()));
        repo.write("z.txt", "host " + "10.44." + "17.93\n");

        String out = scan().out();
        assertThat(out).contains("private-address", "private-mail: 1200 in all.");
        assertThat(out.lines().filter(line -> line.contains("AUTHORS"))).hasSize(3);
        assertThat(findings()).anyMatch(finding -> finding.contains("private-address"));
    }

    @Test
    void aFloodIsCountedInFullAndListedInPart() {
        repo.write("a.txt", (TOKEN + "\n").repeat(1200));

        assertThat(scan().out()).contains("Secrets: 1200 errors", "And 1150 more; --json lists 950 of them.");
    }

    @Test
    void anOddFileNameStaysOneCellAndOneUri() {
        repo.write("a b|[c].txt", TOKEN);

        assertThat(scan("--format", "markdown").out()).contains("| a b\\|\\[c\\].txt:1 |");
        JsonNode result = scan("--format", "sarif").json().at("/runs/0/results/0");
        assertThat(result.get("level").asText()).isEqualTo("error");
        assertThat(result.at("/locations/0/physicalLocation/artifactLocation/uri")
                        .asText())
                .isEqualTo("a%20b%7C%5Bc%5D.txt");
    }

    @Test
    void wrongUsageExitsTwo() {
        assertThat(List.of(scan("nowhere"), scan("--format", "pdf"), scan("--json", "--format", "sarif")))
                .allSatisfy(run -> assertThat(run.exit()).isEqualTo(2));
    }
}
