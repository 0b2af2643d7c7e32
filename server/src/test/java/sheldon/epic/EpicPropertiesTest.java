package sheldon.epic;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import sheldon.epic.plan.Plan;
import sheldon.epic.plan.PlanStep;

class EpicPropertiesTest {
    @Provide
    Arbitrary<String> texts() {
        return Arbitraries.of(
                        "a",
                        "word ",
                        " ",
                        "\n",
                        "\n\n",
                        "\t",
                        ": ",
                        " #12",
                        "# ",
                        "---",
                        "...",
                        "- ",
                        "'",
                        "\"",
                        "\\",
                        "null",
                        "010",
                        "true",
                        "~",
                        "!",
                        "&a",
                        "*a",
                        "[",
                        "{",
                        "|",
                        ">",
                        "%",
                        "é",
                        "語",
                        "😀",
                        "\u0085",
                        "\u2028",
                        "\u001b",
                        "\u00a0",
                        "a long run of words that must be folded ")
                .list()
                .ofMaxSize(14)
                .map(parts -> String.join("", parts).strip())
                .filter(text -> !text.isEmpty());
    }

    @Property(seed = "4", tries = 400)
    void anyTextStaysTextThroughAWriteAndARewrite(@ForAll("texts") String one, @ForAll("texts") String other) {
        var first = new IssueEdit(null, one, other, List.of(one, other), null, List.of(other), null, null);
        var epic = new Epic("e", one, null, null, IssueEdit.apply(List.of(first), List.of()), other);
        var edit = new IssueEdit(1, other, null, null, List.of(2), null, null, null);
        Epic changed = epic.with(IssueEdit.apply(List.of(edit, first), epic.issues()), one);

        String text = EpicWriter.write(epic);

        assertThat(EpicReader.read("e", text)).isEqualTo(epic);
        assertThat(EpicReader.read("e", EpicWriter.rewrite(text, epic, changed)))
                .isEqualTo(changed);
    }

    @Provide
    Arbitrary<String> layouts() {
        return Arbitraries.of(
                "brief: b\nissues:\n- id: 01\n  title: >-\n    a\n    b\n\n  rationale:   # why\n  mine: 010\n# end\n",
                "brief: b\nissues:\n    -   mine: 010\n        Title: fixes #12\n        id: 1\n        acceptance-sketch:\n        - |\n          x\n\n\nz: [\n  1]\n",
                "issues: [{id: 1, mine: 010, title: \"😀\", rationale: },\n  ]\nbrief: b\n",
                "{brief: b, issues: [{id: 1, title: t, mine: 010}]}\n",
                "  brief: &b b\n  issues:\n    - id: 1\n      mine: 010\n      title: *b\n",
                "brief: b\nmine: 010\nissues: [] # none yet\n",
                "brief: b\nmine: 010\nissues:\n");
    }

    @Property(seed = "4", tries = 400)
    void anyLayoutTakesAnyEditAndKeepsWhatSheldonDoesNotKnow(
            @ForAll("layouts") String yaml, @ForAll("texts") String text) {
        String file = "---\n" + yaml + "---\nFree.\n";
        Epic epic = EpicReader.read("e", file);
        var edit = new IssueEdit(1, text, text, List.of(text), List.of(2), null, null, null);
        var added = new IssueEdit(2, text, null, List.of(text), null, null, null, null);
        Epic changed = epic.with(IssueEdit.apply(List.of(edit, added), epic.issues()), epic.body());

        String rewritten = EpicWriter.rewrite(file, epic, changed);

        assertThat(EpicReader.read("e", rewritten)).isEqualTo(changed);
        assertThat(rewritten).contains("mine: 010");
    }

    @Provide
    Arbitrary<String> plans() {
        return Arbitraries.of(
                        "# T",
                        "## Step 1: a",
                        "## Step 2",
                        "## 3. b",
                        "## c",
                        "##",
                        "1. d",
                        "2. **e**: f",
                        "3.",
                        "   - g",
                        "- Acceptance: h",
                        "Done when:",
                        "Out of scope: i",
                        "Depends on: 1",
                        "",
                        "",
                        "---",
                        "| Step | Verify |\n|-|-|",
                        "| 1 | j |",
                        "| k |",
                        "|",
                        "```",
                        "> l",
                        "\tm",
                        "<!-- n -->",
                        "[o]: p")
                .list()
                .ofMaxSize(16)
                .map(lines -> String.join("\n", lines));
    }

    @Property(seed = "4", tries = 1_000)
    void anyPlanGivesTitledStepsAndInventsNoLine(@ForAll("plans") String text) {
        for (PlanStep step : Plan.parse(text).steps()) {
            assertThat(step.title()).isNotBlank();
            assertThat(Stream.concat(step.acceptance().stream(), step.outOfScope().stream())
                            .flatMap(line -> Stream.of(line.split("\\s+", -1))))
                    .allMatch(text::contains);
        }
    }
}
