package sheldon.epic.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Plans as they are written for people, where the steps are a small part of the text. */
class DocumentsTest {
    static Stream<Arguments> documents() {
        return Stream.of(
                arguments("a PRD with numbered chapters", """
                        # Invitations
                        ## 1. Overview
                        ## 2. Goals & Success Metrics
                        1. More seats
                        2. Fewer tickets
                        ## 3. Functional Requirements
                        ### 3.1 Parse
                        ### 3.2 Print
                        ## 4. Non-Functional Requirements
                        ## 5. Risks and Mitigations
                        """),
                arguments("an RFC with a plan", """
                        # RFC 42
                        ## 1. Summary
                        ## 2. Requirements
                        1. Fast
                        2. Small
                        ## 3. Implementation plan
                        1. Parse
                        2. Print
                        ## 4. Security considerations
                        """),
                arguments(
                        "user stories",
                        "# P\n## User Stories\n### Parse\n### Print\n## Features\n1. a\n2. b\n## Success Metrics"),
                arguments("numbered steps with tasks", "## 1. Parse\n### Tasks\n1. a\n2. b\n## 2. Print"),
                arguments(
                        "numbered steps among lists",
                        "## Requirements\n1. a\n2. b\n## 1. Parse\n## 2. Print\n## Next steps\n1. c"),
                arguments(
                        "a table after requirements",
                        "## Requirements\n1. a\n2. b\n## Order\n| Step |\n|-|\n| Parse |\n| Print |"),
                arguments(
                        "a plan with a timeline",
                        "## 1 Introduction\n## 2 Design\n## 3 Rollout Plan & Timeline\n1. Parse\n2. Print\n## 4 Risks"),
                arguments("a list of files", "## Parse\n## Print\n## Files to modify\n1. a\n2. b"),
                arguments(
                        "emoji",
                        "# 🚀 P\n## 📋 Overview\n## 📦 Phase 1: Parse\n## 🛠️ Phase 2: Print\n## 🚫 Non-Goals"),
                arguments("letters", "## Phase A: Parse\n## Phase B: Print\n## Testing"),
                arguments("Roman numerals", "## Phase I — Parse\n## Phase II — Print"),
                arguments(
                        "a list inside a step", "## Parse\n1. a\n2. b\n## Print\nDone when: it prints\n## Conclusion"),
                arguments("tasks inside each step", "## Parse\n### Tasks\n1. a\n2. b\n## Print\n### Tasks\n1. c\n2. d"),
                arguments("a list in a chapter", "# P\n## Approach\n1. Parse\n2. Print\n## Testing\nBy hand."),
                arguments(
                        "a list above a table",
                        "# P\n1. a\n2. b\n## Steps\n| Step | Title |\n|-|-|\n| 1 | Parse |\n| 2 | Print |"),
                arguments(
                        "other lists",
                        "# P\n## Steps\n1. Parse\n2. Print\n## Phase 2 ideas\n## Rollback plan\n1. a\n2. b"),
                arguments(
                        "a rejected plan", "# P\n## Plan\n1. Parse\n2. Print\n## Alternatives\n### Steps\n1. a\n2. b"),
                arguments("colours from a terminal", "\033[1m## Step 1: Parse\033[0m\n## Step 2: Print"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("documents")
    void theStepsAreFoundAmongTheChapters(String kind, String text) {
        assertThat(Plan.parse(text).steps())
                .as(kind)
                .extracting(PlanStep::title)
                .containsExactly("Parse", "Print");
    }

    @Test
    void aDocumentThatOnlyExplainsHasNoSteps() {
        assertThat(Plan.parse("# Summary\n# Guide-level explanation\n1. It reads.\n2. It answers.\n# Drawbacks")
                        .steps())
                .isEmpty();
    }

    @Test
    void aNumberThatIsPartOfATitleStaysThereAndWhatIsPassedOverIsNamed() {
        Plan plan =
                Plan.parse("# P\n## 404 page\nVerify: a\n## 500 errors\nVerify: b\n## Timeline\n## Reset\nVerify: c");

        assertThat(plan.steps()).extracting(PlanStep::title).containsExactly("404 page", "500 errors", "Reset");
        assertThat(plan.passedOver()).containsExactly("“Timeline”");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "**🎯 Done when:** one\n\nAcceptance criteria - two",
                "**Acceptance Criteria (must have):**\n- one\n- two",
                "### ✅ Acceptance criteria\n#### Fast path\n- one\n#### Slow path\n- two\n### Design\nx",
                "**Success Criteria:**\n#### Automated Verification:\n- [ ] one\n#### Manual Verification:\n- [ ] two",
                "**Verify:** one\n**Estimate:** a day\n**Verify:** two"
            })
    void acceptanceLinesAreFoundHoweverTheyAreLabelled(String text) {
        assertThat(Plan.parse("## Step 1\n" + text).steps().get(0).acceptance()).containsExactly("one", "two");
    }

    @Test
    void everyScenarioUnderALabelIsAcceptance() {
        PlanStep step = Plan.parse("## Step 1\nAcceptance:\n\nGiven a\nThen b\n\nGiven c\nThen d\n\nA note.")
                .steps()
                .get(0);

        assertThat(step.acceptance()).containsExactly("Given a Then b", "Given c Then d");
        assertThat(step.intent()).isEqualTo("A note.");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "## Phase A\nDependencies: None\n## Phase B\nDepends on: Phase A",
                "## Phase I\n## Phase II\n**Prerequisites:** Phase I (data)\n**Estimate:** 2 days",
                "1. Parse\n2. Print. Depends on step 1.",
                "## Step 1: Parse\n## Step 2: Print (depends on Step 1)",
                "## Phase 1\n### Step 1.1\n## Phase 2\n### Step 2.1\nDepends on: 1.1\n### Step 2.2\nDepends on: 2.1",
                "| Step | Depends |\n|-|-|\n| 1 | - |\n| 2 | 1 |"
            })
    void aDependencyIsFoundHoweverItIsWorded(String text) {
        List<PlanStep> steps = Plan.parse(text).steps();

        assertThat(steps).extracting(PlanStep::dependsOn).containsExactly(List.of(), List.of(1));
        assertThat(steps).noneMatch(step -> step.intent().contains("Depends on:"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"Non-Goals (Out of Scope)", "What We're NOT Doing", "🚫 Out of scope"})
    void whatThePlanRulesOutIsFound(String heading) {
        assertThat(Plan.parse("## Step 1\n## " + heading + "\n- SSO").outOfScope())
                .containsExactly("SSO");
    }

    @Test
    void aNumberThatTwoStepsShareIsLeftForThePersonToRead() {
        PlanStep last = Plan.parse("## Step 1\n## Step 1\n## Step 2\nDepends on: step 1")
                .steps()
                .get(2);

        assertThat(last.dependsOn()).isEmpty();
        assertThat(last.intent()).isEqualTo("Depends on: step 1");
    }
}
