package sheldon.epic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sheldon.io.RefusalException;
import sheldon.io.TextFiles;
import sheldon.io.UsageException;
import sheldon.testing.CliRun;
import sheldon.testing.Repo;
import sheldon.testing.Source;

class PlanImportTest {
    @TempDir
    Path scratch;

    private Repo repo;

    @BeforeEach
    void start() {
        repo = Repo.create(scratch);
    }

    @Test
    void eachIssueHoldsThePlansOwnWordsAndItsPlace() {
        repo.write("docs/plan.md", TextFiles.read(Source.ROOT.resolve("server/src/test/fixtures/plans/accounts.md")));

        JsonNode result = CliRun.run(repo.environment(), "epic", "import", "docs/plan.md", "--json")
                .json();

        Epic epic = new Epics(repo.project()).read(result.get("epic_id").asText());
        assertThat(epic.brief()).isEqualTo("Customer accounts");
        assertThat(epic.language()).isEqualTo("Python");
        assertThat(epic.body()).contains("A customer can sign up and see their orders");
        assertThat(epic.issues())
                .extracting(Issue::title)
                .containsExactly("Add the `users` table", "Sign in with a password", "Write the guide");
        assertThat(epic.issue(1))
                .isEqualTo(new Issue(
                        1,
                        "Add the `users` table",
                        "A migration in `db/0002_users.py`, for the café's regulars.",
                        List.of("`migrate` runs twice without an error", "an email is unique"),
                        Issue.Status.PROPOSED,
                        null,
                        List.of(),
                        List.of("Importing old customers.", "Single sign-on"),
                        List.of("migration", "db"),
                        "docs/plan.md#L12"));
        assertThat(epic.issue(2).acceptanceSketch()).containsExactly("a wrong password gives 401");
        assertThat(epic.issue(2).rationale()).contains("## Step 9: not a step");
        assertThat(epic.issue(2).dependsOn()).containsExactly(1);
        assertThat(epic.issue(2).tags()).contains("security");
        assertThat(epic.issue(3).acceptanceSketch()).isEmpty();
        assertThat(epic.issue(3).dependsOn()).containsExactly(1, 2);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "# P\n## 1. Background\nOld.\n## 2. Parse\nAcceptance: it parses\n## 3. Print\nx\n## 4. Out of scope\n- y",
                "## 1. Why\n## 2. How\n### Step 1 – Parse\n#### Done when\n- [ ] it parses\n### Step 2: Print",
                "# P\n## Goals\n1. a\n2. b\n3. c\n## Steps\n1. **Parse**: read it\n   - Acceptance: it parses\n2. Print. Then stop.",
                "1. Parse. Done when: it\n   parses\n\nBetween.\n\n2. Print",
                "1. Parse\n   Acceptance:\n   - it parses\n1. Print",
                "| Step | Title | Acceptance |\n|-|-|-|\n| 1 | Parse | it parses |\n| 2 | **Print** | - |",
                "| # | STEP | Owner | Done when |\n|-|-|-|-|\n| 1 | Parse | QA | it parses |\n| 2 | Print |",
                "# P\nIntro.\n\n---\n\nParse\n\n**Acceptance criteria:**\n\n1. it parses\n\n---\n\n### Print\nx",
                "---\ntitle: P\n---\n## Overview\nx\n## Parse\n> Verify: it parses\n## Print\n## Risks",
            })
    void everyLayoutGivesTheSameSteps(String plan) {
        List<Issue> issues = read(plan, null).epic().issues();

        assertThat(issues).extracting(Issue::title).containsExactly("Parse", "Print");
        assertThat(issues).extracting(Issue::acceptanceSketch).containsExactly(List.of("it parses"), List.of());
    }

    @Test
    void aScopeTakesThePlansOwnNumbersAndSaysWhichDependenciesItLeftOut() {
        String plan = "## Step 0: A\n## Step 1: B\nDepends on: step 0\n## Step 2: C\nDepends on: 1\nRequires: Java 1";

        PlanImport range = read(plan, "range:1-2");

        assertThat(range.epic().issues()).extracting(Issue::dependsOn).containsExactly(List.of(), List.of(1));
        assertThat(range.epic().issue(2).rationale()).contains("Java 1");
        assertThat(range.notes()).anyMatch(note -> note.contains("outside the scope") && note.contains("0"));
        assertThat(read(plan, "step:0").epic().issues())
                .extracting(Issue::title)
                .containsExactly("A");
        assertThatThrownBy(() -> read(plan, "range:1-7")).hasMessageContaining("0, 1, 2");
        assertThatThrownBy(() -> read(plan, "two")).isInstanceOf(UsageException.class);
    }

    @Test
    void aDryRunAndAPlanWithNoStepsWriteNothing() {
        repo.write("plan.md", "1. One\n2. Two\n").write("essay.md", "# Thoughts\n\n## Background\n\nProse.\n");

        CliRun dry = CliRun.run(repo.environment(), "epic", "import", "plan.md", "--dry-run");
        CliRun essay = CliRun.run(repo.environment(), "epic", "import", "essay.md");

        assertThat(dry.out()).contains("2. Two", "Nothing was written");
        assertThat(essay.exit()).isEqualTo(1);
        assertThat(essay.err()).contains("no clear steps", "line 3: ## Background");
        assertThat(repo.project().epics()).doesNotExist();
    }

    @Test
    void aPlanPastALimitIsRefusedAndDeepNestingIsNoCrash() {
        assertThatThrownBy(() -> read("1. step\n".repeat(30_000), null)).hasMessageContaining("limit");
        assertThatThrownBy(() -> read("1. step\n".repeat(201), null)).hasMessageContaining("at most 200 issues");
        String wide = "| Step ".repeat(500) + "|\n" + "|-".repeat(500) + "|\n" + "| 1 |\n".repeat(500);
        assertThatThrownBy(() -> read(wide, null))
                .isInstanceOf(RefusalException.class)
                .hasMessageContaining("cells");
        String deep = "## Step 1 " + "*a ".repeat(9_000) + "a* ".repeat(9_000) + "\n" + "> - ".repeat(20_000)
                + "x\n\nDepends on: " + "1, ".repeat(20_000) + "x";
        assertThat(read(deep, null).epic().issues()).hasSize(1);
    }

    @Test
    void finishedStepsAreLeftOutAndNamedAndNothingWaitsForThem() {
        PlanImport imported =
                read("## Step 1: Parse\n- [x] a\n## Step 2: Print\nDepends on: 1\n- [x] b\n- [ ] c", null);
        assertThat(imported.epic().issues()).singleElement().satisfies(issue -> {
            assertThat(issue.dependsOn()).isEmpty();
            assertThat(issue.rationale()).isEqualTo("- [x] b\n- c");
        });
        assertThat(imported.notes()).anyMatch(note -> note.contains("finished") && note.contains("“Parse”"));
        assertThatThrownBy(() -> read("- [x] Parse", null)).hasMessageContainingAll("is finished", "“Parse”");
    }

    @Test
    void theFilesInWhichBmadAndGsdKeepProgressCount() {
        repo.write("plans/epics.md", "## Story 1.1: Parse\n## Story 1.2: Print")
                .write(
                        "implementation-artifacts/sprint-status.yaml",
                        "development_status:\n  1-1-parse: done\n  1-2-print: backlog\n")
                .write("01-02-PLAN.md", "<tasks>\n<task><name>Parse</name></task>\n</tasks>")
                .write("01-02-SUMMARY.md", "Done.");
        assertThat(PlanImport.of(repo.project(), repo.root().resolve("plans/epics.md"), null)
                        .finished())
                .containsExactly("Parse");
        assertThatThrownBy(() -> PlanImport.of(repo.project(), repo.root().resolve("01-02-PLAN.md"), null))
                .hasMessageContaining("is finished");
    }

    private PlanImport read(String plan, String scope) {
        return PlanImport.of(repo.write("plan.md", plan).project(), repo.root().resolve("plan.md"), scope);
    }
}
