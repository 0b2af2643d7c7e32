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
import sheldon.epic.plan.Step;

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
        for (Step step : Plan.parse(text).steps()) {
            assertThat(step.title()).isNotBlank();
            assertThat(Stream.concat(step.acceptance().stream(), step.outOfScope().stream())
                            .flatMap(line -> Stream.of(line.split("\\s+", -1))))
                    .allMatch(text::contains);
        }
    }
}
