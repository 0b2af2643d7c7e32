package sheldon.epic.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Plans as planning tools write them. Each has Store, which is finished, then Parse, then Print, which waits for Parse. */
class ShapesTest {
    static Stream<Arguments> shapes() {
        return Stream.of(
                arguments("spec-kit", """
                # Tasks: Reader
                ## Phase 1: Store
                - [X] T001 Make the table
                ## Phase 2: User Story 1 - Parse (Priority: P1) 🎯 MVP
                **Independent Test**: it parses
                - [ ] T002 [US1] Read a line
                ## Phase 3: User Story 2 - Print (Priority: P2)
                - [ ] T003 [US2] Write a line
                ## Dependencies & Execution Order
                ### User Story Dependencies
                - **User Story 1 (P1)**: No dependencies on other stories
                - **User Story 2 (P2)**: Can start after US1 (not Phase 1) - May use Phase 1
                ## Parallel Example: User Story 1
                """),
                arguments(
                        "spec-kit with a diagram",
                        "## Phase 1: Store\n- [x] T001 a\n## Phase 2: Parse\nVerify: it parses\n## Phase 3: Print\n"
                                + "## Dependencies\n```\nPhase 2 (Parse)\n  ↓\nPhase 3 (Print)\n```"),
                arguments("Kiro", """
                # Implementation Plan
                - [x] 1. Store
                  - [ ]* 1.1 An optional test
                - [-] 2. Parse
                  - Done when: it parses
                - [x] 2.1 Read a line
                - [ ] 3. Print
                  - Depends on: 2.1
                """),
                arguments(
                        "Kiro in groups",
                        "## Quick wins\n- [x] 1. Store\n## Sprint 1\n- [ ] 2. Parse\n  - Verify: it parses\n## Sprint 2\n- [ ] 3. Print\n  - Depends on: 2"),
                arguments(
                        "OpenSpec",
                        "## 1. Store\n- [x] 1.1 a\n## 2. Parse\nVerify: it parses\n- [ ] 2.1 b\n## 3. Print\n- [ ] 3.1 c (depends on task 2.1)"),
                arguments("a GSD roadmap", """
                # Roadmap
                <details>
                <summary>✅ v1.0 (Phase 1) - SHIPPED 2026-01-31</summary>
                ### Phase 1: Store
                </details>

                ### v1.1 (In Progress)
                #### Phase 1.1: Parse
                **Success Criteria** (what must be TRUE):
                  1. it parses
                **Plans**: TBD
                #### Phase 2: Print
                **Depends on**: Phase 1.1 (the parser)
                **Requirements**: OUT-01
                """),
                arguments(
                        "progress and order in a table",
                        "## Phase 1: Store\n## Phase 2: Parse\nVerify: it parses\n## Phase 3: Print\n## Progress\n"
                                + "| Phase | Depends on | Status |\n|-|-|-|\n| 1. Store | - | Complete |\n| 3. Print | 2 | Not started |"),
                arguments("BMAD", """
                # Epic Breakdown
                ## Epic List
                ### Epic 1: Input
                ## Epic 1: Input
                ### Story 1.1: Store
                Status: done
                ### Story 1.2: Parse
                **Acceptance Criteria:**

                **Given** it parses
                ## Epic 2: Output
                ### Story 2.1: Print
                **Prerequisites:** Story 1.2
                """),
                arguments("superpowers", """
                # Reader
                > REQUIRED SUB-SKILL: Use superpowers:executing-plans
                ## Phase 1: Input
                ### Task 1: Store
                - [x] **Step 1: Commit**
                ### Task 2: Parse
                Run: `make test`
                Expected: FAIL

                ```markdown
                ```bash
                make
                ```
                ## Usage
                ```

                Run: `make test`

                Expected: it parses
                ## Phase 2: Output
                ### Task 3: Print
                This depends on Task 2.
                """),
                arguments(
                        "Claude Code",
                        "# Plan\n## Context\nx\n## Changes\n### 1. Store (done)\n### 2. Parse\nVerify: it parses\n"
                                + "### 3. Print\nDepends on: 2\n## Verification\n1. a\n2. b"),
                arguments("Task Master", """
                {"old": {"tasks": [{"id": 1, "title": "Other", "status": "done"}]},
                 "new": {"tasks": [
                  {"id": 1, "title": "Store", "status": "done"},
                  {"id": "2", "title": "Parse", "testStrategy": "it parses", "subtasks": [{"id": 1, "title": "Read"}]},
                  {"id": 3, "title": "Print", "dependencies": ["2.1"]}]}}
                """));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("shapes")
    void stepsProgressOrderAndAcceptanceAreRead(String shape, String text) {
        Plan plan = Plan.parse(text);
        assertThat(plan.steps())
                .as(shape)
                .extracting(step -> step.title().replace(" (done)", "") + " " + step.done() + " " + step.dependsOn())
                .containsExactly("Store true []", "Parse false []", "Print false [2]");
        assertThat(plan.steps().get(1).acceptance())
                .as(shape)
                .singleElement()
                .asString()
                .endsWith("it parses");
        assertThat(plan.doubts()).as(shape).isEmpty();
    }

    @Test
    void aGsdPlanRunsItsTasksInOrderAndNamesItsCheckpoints() {
        Plan plan = Plan.parse("""
            <tasks>
            <task type="auto">
              <name>Task 1: Parse</name>
              <action>1. Read while a < b & c</action>
              <done>it parses</done>
            </task>
            <task type="checkpoint:human-verify"><what-built>A parser</what-built></task>
            <task type="auto"><name>Task 3: Print</name></task>
            </tasks>
            """);
        assertThat(plan.steps())
                .containsExactly(
                        new PlanStep(
                                1,
                                "1",
                                "Parse",
                                "1. Read while a < b & c",
                                2,
                                List.of("it parses"),
                                List.of(),
                                List.of(),
                                false),
                        new PlanStep(2, "2", "Print", "", 8, List.of(), List.of(), List.of(1), false));
        assertThat(plan.passedOver()).singleElement().asString().contains("line 7");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "# TODO\n- [ ] Parse\n- [ ] Print",
                "- Parse\n- Print",
                "# TODO\n## Soon\n- [ ] Parse\n## Later\n- [ ] Print\n## Open questions\n- [ ] Why?"
            })
    void aFlatListIsItsItems(String text) {
        assertThat(Plan.parse(text).steps()).extracting(PlanStep::title).containsExactly("Parse", "Print");
        assertThat(Plan.parse(text).doubts()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Complete the form",
                "Mark a task as done",
                "Add a DONE column",
                "Setup (MUST COMPLETE FIRST)",
                "Show ✅ beside each",
                "Form (50% complete)"
            })
    void aTitleThatOnlyMentionsBeingDoneIsOpen(String title) {
        assertThat(Plan.parse("## Step 1: " + title).steps())
                .extracting(PlanStep::done)
                .containsExactly(false);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "# P\n## Overview\nx\n## Key Design Decisions\n1. No config\n2. One binary",
                "# P\n## What we learned\n1. a\n2. b",
                "# P\n\n---\n\nAdd a parser\n\n---\n\nAdd a printer\n\n---\n\nLast updated in May",
                "# Design\n## Data model\nx\n## Error handling\ny"
            })
    void whatIsNoListOfStepsGivesNone(String text) {
        assertThat(Plan.parse(text).steps()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "## Step 1: Parse\n```sh\nmake\n\n## Step 2: Print\n```sh\nmake\n```",
                "## Step 1: Parse\n```\nmake\n## Step 2: Print",
                "## Step 1: Parse\n## Step 3: Print",
                "## Step 1: Parse\n## Step 2: Print\n## Release\n- [ ] Tag it",
                "## Step 1: Parse\nDepends on: step 2\n## Step 2: Print\nDepends on: step 1",
                "## Step 1: Parse\n## Step 2: Print\nDepends on: step 7",
                "## Step 1: Parse ✅\n- [ ] Read a line\n## Step 2: Print",
                "## Step 1: Parse\n## Step 2: Print\n## Dependencies\n```\nStep 1\n└── Step 2\n```",
                "Status: done\n## Step 1: Parse\n## Step 2: Print",
                "# TODO\n- [ ] Parse\n- [ ] Print\n## Testing\n- [ ] Try it",
                "## Step 1: Parse\n## Step 2: Print\n## Other tasks\n- Tag it",
                "## Now\n### Step 1: Parse\n### Step 2: Print\n## Later\n#### Phase 2: Tag it",
                "## Parse\n## Print"
            })
    void aReadingThatMayBeWrongKeepsEveryStepAndSaysSo(String text) {
        Plan plan = Plan.parse(text);
        assertThat(plan.steps())
                .extracting(step -> step.title().substring(0, 5))
                .containsExactly("Parse", "Print");
        assertThat(plan.doubts()).as(text).isNotEmpty();
    }

    @Test
    void noDependencyIsMadeUpAcrossAForkInADiagram() {
        Plan plan = Plan.parse(
                "## Phase 1\n## Phase 2\n## Phase 3\n## Dependencies\n```\nPhase 1\n ↓\n ├── Phase 2 ─┐\n ↓\nPhase 3\n```");
        assertThat(plan.steps().get(2).dependsOn()).isEmpty();
        assertThat(plan.doubts()).isNotEmpty();
    }

    @Test
    void aChapterAboutLibrariesRaisesNoDoubt() {
        assertThat(Plan.parse("## Step 1\n## Step 2\n## Dependencies\n```toml\nrich = \"13\"\n```")
                        .doubts())
                .isEmpty();
    }

    @Test
    void aTickAmongOrnamentsDropsNoStep() {
        Plan plan = Plan.parse("## Phase 1: Build 🔧\n## Phase 2: Validate ✅\n## Phase 3: Ship 🚀");
        assertThat(plan.steps()).hasSize(3).noneMatch(PlanStep::done);
        assertThat(plan.doubts()).singleElement().asString().contains("line 2");
    }

    @Test
    void oneNamedHeadingAmongOtherChaptersIsAGuess() {
        assertThat(Plan.parse("# Quote\n## Phase 0 breakdown\n## Prices").doubts())
                .isNotEmpty();
        assertThat(Plan.parse("# Plan\n## Overview\n## Task 1: Parse").doubts()).isEmpty();
    }

    @Test
    void otherJsonIsRefusedWithTheRemedy() {
        assertThatThrownBy(() -> Plan.parse("{\"name\": \"app\"}")).hasMessageContaining("no `tasks`");
    }
}
