package sheldon.skills;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sheldon.brain.Brain;
import sheldon.brain.Entry;
import sheldon.brain.Observation;
import sheldon.git.Project;
import sheldon.io.Progress;
import sheldon.testing.CliRun;
import sheldon.testing.Source;

class SkillLintTest {
    private SkillFolders host;

    @BeforeEach
    void start(@TempDir Path scratch) {
        host = SkillFolders.in(scratch);
    }

    @Test
    void sheldonsOwnSkillsAreClean() {
        assertThat(SkillLint.of(Source.ROOT.resolve("skills")))
                .hasSizeGreaterThanOrEqualTo(6)
                .filteredOn(report -> !report.problems().isEmpty())
                .isEmpty();
    }

    @Test
    void onlySheldonsFourCraftSkillsCostContextAndEachIsShort() {
        Project project =
                host.repo().with("SHELDON_PLUGIN_ROOT", Source.ROOT.toString()).project();

        assertThat(new Stocktake(project).scan(Progress.NONE).skills())
                .filteredOn(skill -> skill.cost() > 0)
                .allSatisfy(skill -> assertThat(skill.description()).hasSizeLessThan(100))
                .extracting(Inventory.Item::name)
                .containsExactly(
                        "sheldon:brainstorming",
                        "sheldon:systematic-debugging",
                        "sheldon:test-driven-development",
                        "sheldon:verification-before-completion");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Only a body                                                   | 1: there is no description
            Title~---~description: Use when x~---~body                    | 1: Claude Code ignores frontmatter
            ---~description: Use when x~body                              | 1: the frontmatter is never closed
            ---~Description: Use when x~---~body                          | 2: `Description` is ignored
            ---~description: Use when x #12 fails~---~body                | 2: YAML drops the text
            ---~description: Formats tables~---~body                      | 1: the description does not say when
            ---~name: other~description: Use when x~---~body              | 1: `name` is not the folder's
            ---~description: Use when x~---~                              | 4: the skill has no body
            ---~description: Use when x~---~~Now !`grep $ARGUMENTS`       | 5: $ARGUMENTS is pasted
            ---~description: Use when x~---~Run ${CLAUDE_SKILL_DIR}/a.sh. | 4: a.sh does not exist
            ---~description: Use when x~---~[More](docs/more.md#top)      | 4: docs/more.md does not exist
            """)
    void eachFaultIsNamedWithItsLine(String file, String finding) {
        host.repo().write(".claude/skills/it/SKILL.md", file.replace('~', '\n'));

        CliRun lint = host.skills("", "lint");

        assertThat(lint.exit()).isEqualTo(1);
        assertThat(lint.out()).contains(".claude/skills/it/SKILL.md:" + finding, "1 problem in 1 file");
    }

    @Test
    void examplesAndACommandThatSaysWhatItDoesAreNoFaults() {
        host.repo().write("it/here.md", "").write("it/SKILL.md", """
                ---
                description: Formats tables
                disable-model-invocation: true
                ---
                See [this](here.md), [that](https://example.com/a.md), [title](url) and `[code](none.md)`.
                Use !`git status` on $ARGUMENTS, then ${CLAUDE_SKILL_DIR}/forms/<name>.md.
                ```
                [example](none.md)
                ```
                """);

        assertThat(host.skills("", "lint", "it").out()).isEqualTo("0 problems in 1 file.\n");
    }

    @Test
    void lintingNothingIsNotAPass() {
        assertThat(host.skills("", "lint").exit()).isEqualTo(2);
        host.repo().write("empty/notes.txt", "");

        assertThat(host.skills("", "lint", "empty").exit()).isEqualTo(2);
    }

    @Test
    void aSkillThatClaudeCodePassesOverIsAProblem() {
        host.repo()
                .write("skills/good/SKILL.md", SkillFolders.skill("Use when x"))
                .sh("ln -s gone skills/moved");

        assertThat(host.skills("", "lint").out()).contains("moved is a link to nothing", "1 problem");
    }

    @Test
    void aNewSkillIsCleanOnceItsPartsAreWritten() {
        String file = ".claude/skills/ship/SKILL.md";
        assertThat(host.skills("", "new", "ship", "--description", "Use when: it's #1")
                        .exit())
                .isZero();
        assertThat(host.skills("", "lint").out()).contains("not written yet", "3 problems");

        host.repo().write(file, host.repo().read(file).replaceAll("TODO.*", "Tag it."));

        assertThat(host.skills("", "lint").exit()).isZero();
    }

    @Test
    void aProposalOpensTheSkillButCannotMakeItRunACommand() {
        var proposal = new Observation(
                Entry.Type.PROPOSAL,
                "ship",
                "Tag first: !`git tag`",
                "Two bad releases",
                Entry.Confidence.HIGH,
                List.of(),
                null);
        String id = new Brain(host.repo().project()).observe(proposal).entry().id();

        CliRun unknown = host.skills("", "new", "ship", "--description", "Use when x", "--from", "zz");
        host.skills("", "new", "ship", "--description", "Use when x", "--from", id.toLowerCase(Locale.ROOT));

        assertThat(unknown.err()).contains("No active proposal");
        assertThat(host.repo().read(".claude/skills/ship/SKILL.md"))
                .contains("Tag first", "Two bad releases")
                .doesNotContain("!`");
    }

    @Test
    void aNewSkillNeitherReplacesNorHidesAnother() {
        host.repo().write(".claude/commands/ship.md", "Mine.").write(".claude/skills/half/notes.md", "Mine.");

        assertThat(host.skills("", "new", "ship", "--user", "--description", "Use when x")
                        .err())
                .contains("is taken by");
        assertThat(host.skills("", "new", "half", "--description", "Use when x").err())
                .contains("is taken by");
    }

    @ParameterizedTest
    @CsvSource({"../out, Use when x", "Ship, Use when x", "ship, Ships it", "ship, ' '"})
    void aBadNameOrDescriptionWritesNothing(String name, String description) {
        assertThat(host.skills("", "new", name, "--description", description).exit())
                .isEqualTo(2);
        assertThat(host.repo().root().resolve(".claude")).doesNotExist();
    }
}
