package sheldon.skills;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sheldon.io.Json;
import sheldon.io.TextFiles;
import sheldon.testing.CliRun;

class StocktakeTest {
    private static final String REASON = "Holds the release steps that nothing else does.";

    private SkillFolders host;

    @BeforeEach
    void start(@TempDir Path scratch) {
        host = SkillFolders.in(scratch);
    }

    /** Each line is the one that Claude Code 2.1.328 sent for such a file. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ---~name: alias~description: >~  Folded~  text~when_to_use: when so~---~body | - it (alias): Folded text - when so
            ---~description: Use when: things # break~---~body                           | - it: Use when: things # break
            ---~description: Hinted~argument-hint: [a] [b]~---~body                      | - it: Hinted
            ---~description: >~  Lost~argument-hint: [a] [b]~---~body                    | - it: body
            ---~description: Fixes #12 now~---~body                                      | - it: Fixes
            ---~description: Shown~disable_model_invocation: true~---~body               | - it: Shown
            ~---~description: Late~---~body                                              | - it: ---
            '# A title~~Prose.'                                                          | - it: A title
            ---~description: Hidden~disable-model-invocation: yes~---~body               |
            ---~description: Waits~paths: ["*.py"]~---~body                              |
            """)
    void theCostIsTheLineThatClaudeCodeSends(String file, String line) {
        host.user("skills/it/SKILL.md", file.replace('~', '\n'));

        assertThat(scan().path("cost").asInt()).isEqualTo(line == null ? 0 : line.length() + 1);
    }

    @Test
    void anOverrideLowersTheCostOfAnyButAPluginsSkill() {
        host.user(host.plugin("kit", "{}") + "skills/c/SKILL.md", SkillFolders.skill("Text"));
        skills("a", "b");
        host.repo()
                .write(
                        ".claude/settings.json",
                        "{\"skillOverrides\":{\"a\":\"off\",\"b\":\"name-only\",\"kit:c\":\"off\"}}");

        assertThat(scan().path("skills").findValuesAsText("cost")).containsExactly("0", "4", "14");
    }

    @Test
    void usesAreCountedOnceEachWithinTheirWindow() {
        skills("deploy");
        assertThat(scan().at("/skills/0/uses_7d").isNull()).isTrue();
        String recent = typed("a", "deploy", 1, "/anywhere");
        host.user(
                "projects/p/one.jsonl",
                String.join(
                        "\n",
                        recent,
                        typed("b", "deploy", 10, "/x"),
                        typed("c", "deploy", 40, "/x"),
                        "{\"Skill\" torn"));
        host.user(
                "projects/p/fork.jsonl",
                recent + "\n" + recent.replace("\"a\"", "\"d\"").replace("<command-m", "Quoting <command-m"));
        host.user(
                "projects/p/one/subagents/agent.jsonl",
                "x".repeat(5 << 20) + "\n"
                        + "{\"type\":\"assistant\",\"timestamp\":\"" + Instant.now() + "\",\"message\":{\"content\":"
                        + "[{\"type\":\"tool_use\",\"id\":\"t\",\"name\":\"Skill\",\"input\":{\"skill\":\"deploy\"}}]}}");

        JsonNode deploy = scan().at("/skills/0");

        assertThat(deploy.path("uses_7d").asInt()).isEqualTo(2);
        assertThat(deploy.path("uses_30d").asInt()).isEqualTo(3);
    }

    @Test
    void aProjectsSkillIsNotCreditedWithItsNamesakesUses() {
        host.repo().write(".claude/commands/deploy.md", "Deploy.");
        String root = host.repo().root().toString();
        host.user(
                "projects/p/one.jsonl",
                typed("a", "deploy", 1, root + "/src") + "\n" + typed("b", "deploy", 1, root + "2"));

        assertThat(scan().at("/skills/0/uses_7d").asInt()).isEqualTo(1);
    }

    @Test
    void overlapsDeadReferencesAndHiddenFilesAreNamed() {
        host.user(
                "skills/a/SKILL.md",
                SkillFolders.skill("Use when reviewing pull requests for security") + "See [it](gone.md).");
        host.user("skills/b/SKILL.md", SkillFolders.skill("Security review of a pull request"));
        host.user("skills/c/SKILL.md", SkillFolders.skill("Use when the user asks for a pull of the database"));
        host.repo().write(".claude/skills/b/SKILL.md", "Shadowed.");

        assertThat(run("", "scan").out())
                .contains("overlaps b\n", "overlaps a\n", "a/SKILL.md:5: gone.md does not exist", "has the same name")
                .doesNotContain("overlaps c");
    }

    @Test
    void aRunGoesTwentyAtATimeAndThenLooksOnlyAtWhatChanged() {
        skills(IntStream.range(10, 35).mapToObj(i -> "s" + i).toArray(String[]::new));

        assertThat(keep(scan("--next"))).isEqualTo(20);
        assertThat(keep(scan("--next"))).isEqualTo(5);
        host.user("skills/s10/SKILL.md", SkillFolders.skill("Use when s10").replace("\n", "\r\n"));
        host.user("skills/s11/SKILL.md", SkillFolders.skill("Use when edited"));

        assertThat(scan("--next").findValuesAsText("name")).containsExactly("s11");
        assertThat(run("", "scan").out()).contains("keep (changed)", "1 to judge");
    }

    @Test
    void anInterruptedFullRunResumes() {
        skills(IntStream.range(10, 35).mapToObj(i -> "s" + i).toArray(String[]::new));
        keep(scan());

        assertThat(keep(scan("--next", "--full"))).isEqualTo(20);
        assertThat(keep(scan("--next", "--full"))).isEqualTo(5);
        assertThat(scan().path("pending").asInt()).isZero();
    }

    @Test
    void aBatchOfLongDescriptionsStillFitsInAToolsOutput() {
        IntStream.range(0, 20)
                .forEach(i -> host.user("skills/s" + i + "/SKILL.md", SkillFolders.skill("x".repeat(3000))));

        assertThat(run("", "scan", "--next", "--json").out()).hasSizeBetween(15_000, 30_000);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            name: z, hash: HASH, verdict: keep, reason: WHY            | not installed
            name: a, hash: HASH, verdict: keep, reason: WHY            | judged twice
            name: b, hash: 0ld, verdict: keep, reason: WHY             | Scan again
            name: b, hash: HASH, verdict: drop, reason: WHY            | keep, improve, update, retire, merge
            name: b, hash: HASH, verdict: keep, reason: unchanged      | must stand alone
            name: b, hash: HASH, verdict: merge, reason: WHY           | has no `into`
            name: b, hash: HASH, verdict: merge, into: b, reason: WHY  | the skill itself
            name: b, hash: HASH, verdict: keep, into: a, reason: WHY   | only with the verdict merge
            name: b, hash: HASH, verdict: keep, reason: WHY, note: x   | is not one of
            """)
    void oneBadVerdictSavesNone(String second, String cause) {
        List.of("a", "b").forEach(name -> host.user("skills/" + name + "/SKILL.md", "Same."));
        String batch = "- {name: a, hash: HASH, verdict: Keep, reason: WHY}\n- {" + second + "}";

        CliRun save =
                run(batch.replace("HASH", scan().at("/skills/0/hash").asText()).replace("WHY", REASON), "save");

        assertThat(save.exit()).isEqualTo(1);
        assertThat(save.err()).contains("line 2", cause);
        assertThat(scan().path("pending").asInt()).isEqualTo(2);
    }

    @Test
    void savingKeepsWhatItDoesNotKnow() {
        skills("a");
        Path file = host.user(
                "sheldon/stocktake.json", "{\"note\":\"mine\",\"skills\":{\"elsewhere\":{\"verdict\":\"keep\"}}}");

        keep(scan());

        assertThat(TextFiles.read(file)).contains("mine", "elsewhere", REASON);
    }

    @ParameterizedTest
    @ValueSource(strings = {"{\"skills\": {", "[]", "{\"skills\":[]}", "{\"format\":2}"})
    void savedVerdictsThatCannotBeReadAreNotOverwritten(String saved) {
        skills("a");
        Path file = host.user("sheldon/stocktake.json", saved);

        CliRun scan = run("", "scan", "--full");

        assertThat(scan.exit()).isEqualTo(1);
        assertThat(scan.err()).contains(file.toString());
        assertThat(TextFiles.read(file)).isEqualTo(saved);
    }

    private void skills(String... names) {
        Stream.of(names)
                .forEach(name -> host.user("skills/" + name + "/SKILL.md", SkillFolders.skill("Use when " + name)));
    }

    private static String typed(String id, String name, int daysAgo, String folder) {
        String content = "<command-message>" + name + "</command-message>\n<command-name>/" + name + "</command-name>";
        return Json.compact(Map.of(
                "type",
                "user",
                "uuid",
                id,
                "cwd",
                folder,
                "message",
                Map.of("content", content),
                "timestamp",
                Instant.now().minus(Duration.ofDays(daysAgo))));
    }

    private int keep(JsonNode inventory) {
        var verdicts = inventory
                .path("skills")
                .valueStream()
                .map(skill -> Map.of(
                        "name", skill.path("name"), "hash", skill.path("hash"), "verdict", "keep", "reason", REASON))
                .toList();
        return run(Json.pretty(verdicts), "save", "--json").json().path("saved").asInt();
    }

    private JsonNode scan(String... options) {
        return run(
                        "",
                        Stream.concat(Stream.of("scan", "--json"), Stream.of(options))
                                .toArray(String[]::new))
                .json();
    }

    private CliRun run(String input, String... arguments) {
        return host.skills(input, arguments);
    }
}
