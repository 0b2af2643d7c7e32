package sheldon.epic;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sheldon.io.TextFiles;
import sheldon.testing.Repo;
import sheldon.testing.Source;

/** Epics and plans as editors, operating systems and people save them. */
class SavedFilesTest {
    private static final String FILE = ".epics/e/epic.md";
    private static final String EPIC = """
            ---
            brief: Fix the café
            created_at: '2026-01-31T09:30:00.000Z'
            issues:
              - id: 1
                title: One
              - id: 2
                title: Two
                status: declined
                depends_on: [1]
            ---
            Free text.
            """;

    private Repo repo;

    @BeforeEach
    void start(@TempDir Path scratch) {
        repo = Repo.create(scratch);
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, true", "UTF-16LE, true", "UTF-16LE, false", "UTF-16BE, true"})
    void anyUnicodeEncodingWithCrlfReadsTheSameAndCanBeChanged(String charset, boolean bom) throws IOException {
        String plan = TextFiles.read(Source.ROOT.resolve("server/src/test/fixtures/plans/accounts.md"));
        Epic epic = epic(EPIC);
        List<Issue> steps = plan(plan);

        for (Map.Entry<String, String> file :
                Map.of(FILE, EPIC, "plan.md", plan).entrySet()) {
            Files.write(
                    repo.root().resolve(file.getKey()),
                    ((bom ? "\ufeff" : "") + file.getValue().replace("\n", "\r\n")).getBytes(charset));
        }

        assertThat(PlanImport.of(repo.project(), repo.root().resolve("plan.md"), null)
                        .epic()
                        .issues())
                .isEqualTo(steps);
        assertThat(new Epics(repo.project()).update("e", List.of(), "Other").issues())
                .isEqualTo(epic.issues());
        assertThat(repo.read(FILE)).contains("café", "Other");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            status: declined         | STATUS: Declined
            depends_on: [1]          | Depends-On: 1
            2026-01-31T09:30:00.000Z | 2026-01-31 15:00+05:30
            2026-01-31T09:30:00.000Z | 2026-01-31T10:30:00+0100
            2026-01-31T09:30:00.000Z | 2026-01-31 09:30
            """)
    void anotherSpellingReadsTheSame(String usual, String other) {
        assertThat(epic("\n# A title\n\n" + EPIC.replace(usual, other))).isEqualTo(epic(EPIC));
    }

    @Test
    void whatWouldBeMisreadIsRefusedByLine() throws IOException {
        assertThatThrownBy(() -> epic(EPIC.replace("depends_on", "dependsOn")))
                .hasMessageContainingAll(FILE + ":10:", "`depends_on`");
        assertThatThrownBy(() -> epic(EPIC.replace("    title: One", "\ttitle: One")))
                .hasMessageContainingAll(FILE + ":6:", "tab");

        Files.write(repo.root().resolve(FILE), EPIC.getBytes(ISO_8859_1));
        assertThat(new Epics(repo.project()).problems())
                .singleElement()
                .asString()
                .contains(FILE + ":2:", "code page");
    }

    @Test
    void aPlanCopiedFromAWebPageKeepsItsSteps() {
        String plan = "## Step 1: A\n- Done when: it is\n\n## Step 2: B\nDepends on: step 1\n";

        assertThat(plan(plan.replace(' ', '\u00a0'))).hasSize(2).isEqualTo(plan(plan));
    }

    @Test
    void textThatMultipliesIsRefusedAtTheLimit() {
        String aliases = "brief: &b " + "long ".repeat(20_000) + "\nissues:\n- id: 1\n  title: t\n  tags:\n"
                + "  - *b\n".repeat(50_000);
        String shared = "## Out of scope\n" + "long ".repeat(80_000) + "\n## Steps\n" + "1. step\n".repeat(200);

        assertThatThrownBy(() -> epic("---\n" + aliases + "---\n")).hasMessageContaining("limit");
        assertThatThrownBy(() -> plan(shared)).hasMessageContaining("limit");
    }

    private Epic epic(String text) {
        return new Epics(repo.write(FILE, text).project()).read("e");
    }

    private List<Issue> plan(String text) {
        return PlanImport.of(repo.write("plan.md", text).project(), repo.root().resolve("plan.md"), null)
                .epic()
                .issues();
    }
}
