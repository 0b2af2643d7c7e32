package sheldon.skills;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import sheldon.git.Project;
import sheldon.io.Disk;
import sheldon.io.Environment;
import sheldon.io.Json;
import sheldon.io.Progress;

class SkillPropertiesTest {
    @Provide
    Arbitrary<String> prose() {
        return Arbitraries.of(
                        "when", "a: b", "#1", "'", "\"", "\\n", "---", "[x", "*", "!", "%s", "$1", "é", "日本", "😀",
                        "null")
                .list()
                .ofMinSize(1)
                .ofMaxSize(12)
                .map(words -> String.join(" ", words));
    }

    @Provide
    Arbitrary<String> wreckage() {
        return Arbitraries.of(
                        "---\n",
                        "\n",
                        "\r",
                        "description:",
                        "name: ",
                        "paths: ",
                        " ",
                        "\t",
                        ">",
                        "[",
                        "{",
                        "&a ",
                        "*a",
                        "? ",
                        "- ",
                        "\"",
                        "#",
                        "\0",
                        "\u0085",
                        "\u2028",
                        "😀")
                .list()
                .ofMaxSize(15)
                .map(parts -> "---\n" + String.join("", parts) + "\n---\n");
    }

    @Property(seed = "7", tries = 100)
    void aDescriptionIsReadBackHoweverTheFileIsSaved(
            @ForAll("prose") String description, @ForAll boolean manual, @ForAll boolean windows) {
        String clean = new SkillDraft("it", description, manual, "").text();
        String saved = windows ? "\uFEFF" + clean.replace("\n", "\r\n") : clean;

        SkillText text = SkillText.of(saved.getBytes(UTF_8));

        assertThat(text.description()).isEqualTo(description);
        assertThat(text.userOnly()).isEqualTo(manual);
        assertThat(text.problems()).isEmpty();
        assertThat(text).isEqualTo(SkillText.of(clean.getBytes(UTF_8)));
        assertThat(SkillText.of(clean.getBytes(StandardCharsets.UTF_16)).problems())
                .singleElement()
                .satisfies(problem -> assertThat(problem.message()).contains("UTF-16"));
    }

    @Property(seed = "7", tries = 2000)
    void noFrontmatterStopsAScanOrIsBlamedOnALineThatIsNotThere(@ForAll("wreckage") String file) {
        assertThat(SkillText.of(file.getBytes(UTF_8)).problems())
                .allSatisfy(problem -> assertThat(problem.line()).isBetween(1, file.split("\\R", -1).length));
    }

    @Property(seed = "7", tries = 25)
    void aSavedVerdictIsReadBackAsItWasGiven(@ForAll("prose") String prose, @ForAll SkillVerdict verdict)
            throws IOException {
        Path scratch = Files.createTempDirectory("stocktake");
        try {
            Disk.writeDerived(scratch.resolve(".claude/commands/a.md"), prose);
            Disk.writeDerived(scratch.resolve(".claude/commands/b.md"), prose);
            var stocktake = new Stocktake(Project.find(new Environment(Map.of("HOME", scratch.toString()), scratch)));
            String hash = stocktake.scan(Progress.NONE).skills().get(0).hash();
            String reason = "The evidence, in two lines:\n" + prose;
            String into = verdict == SkillVerdict.MERGE ? "b" : null;

            stocktake.save(Json.compact(List.of(Json.object()
                    .put("name", "a")
                    .put("hash", hash)
                    .put("verdict", verdict.name())
                    .put("into", into)
                    .put("reason", reason))));

            Judgement saved = stocktake.scan(Progress.NONE).skills().get(0).judgement();
            assertThat(saved).isEqualTo(new Judgement(hash, verdict, into, reason, saved.judgedAt(), false));
        } finally {
            Disk.delete(scratch);
        }
    }
}
