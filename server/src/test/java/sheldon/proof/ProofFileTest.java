package sheldon.proof;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import sheldon.contract.Assertion;
import sheldon.io.ParseException;

/** A proof file comes from strangers. */
class ProofFileTest {
    private static final String ID = "01KRG1EB7M4QZ9T2W6XH3N8VCD";
    private static final String PATH = ProofFile.pathOf(ID);
    private static final Proof PROOF = ProofMessage.read("""
            Subject

            Goal:
              | Keep punctuation out of slugs

            Setup:
              $ npm ci

            Service web:
              $ npm start
              ready: curl localhost

            Check drops: red -> green
              | Commas are left out
              $ node slug.js 'a, b'
              expect: ^a-b$
              timeout: 5

            Manual reads-well:
              | It is explained
              = reads-well: yes

            Sheldon-Mission: %s
            Sheldon-Contract: sha256:2a0e
            Sheldon-Tree: 41d5
            """.formatted(ID));
    private static final ProofFile FILE = new ProofFile(PROOF, List.of("src/slug.js"));

    @Provide
    Arbitrary<String> pieces() {
        return Arbitraries.of(
                        "\n",
                        "\r",
                        "\"",
                        "\\",
                        " ",
                        "  ",
                        "é",
                        "😀",
                        "\u2028",
                        "\u001b",
                        "a",
                        "-",
                        "0",
                        "99999999999",
                        "(",
                        "{",
                        "null",
                        "Covers:",
                        "Check x: red -> green",
                        "Service s:",
                        "Artifacts:",
                        "  $ true",
                        "  | ",
                        "  expect: ",
                        "  timeout: ",
                        "Sheldon-Mission: ",
                        "Sheldon-Checksum: ")
                .list()
                .ofMinSize(1)
                .ofMaxSize(6)
                .map(parts -> String.join("", parts));
    }

    @Property(seed = "15", tries = 300)
    void anyPathIsReadBackAsItWasWritten(@ForAll("pieces") String one, @ForAll("pieces") String other) {
        var file = new ProofFile(PROOF, List.of(one, other));

        assertThat(ProofFile.parse(PATH, file.text())).isEqualTo(file);
    }

    @Property(seed = "15", tries = 2000)
    void anEditIsRefusedUnlessItChangesOnlyWhiteSpace(
            @ForAll @IntRange(max = 9999) int at,
            @ForAll @IntRange(max = 30) int cut,
            @ForAll("pieces") String inserted) {
        String text = edited(FILE.text(), at, cut, inserted);

        parsed(text)
                .ifPresent(file -> assertThat(file.text().replaceAll("[\\s\u2028]", ""))
                        .isEqualTo(FILE.text().replaceAll("\\s", "")));
    }

    @Property(seed = "15", tries = 3000)
    void aForgeryWithARightChecksumIsRefusedOrHasACheckThatCanFail(
            @ForAll @IntRange(max = 9999) int at,
            @ForAll @IntRange(max = 200) int cut,
            @ForAll("pieces") String inserted) {
        parsed(sealed(edited(content(FILE), at, cut, inserted))).ifPresent(file -> {
            assertThat(file.proof().mission()).isEqualTo(ID);
            assertThat(file.proof().checks()).anyMatch(Assertion.Check::canBlock);
        });
    }

    @Test
    void whatEditorsAndFormattersChangeDoesNoHarm() {
        assertThat(ProofFile.parse(PATH, "\uFEFF" + FILE.text().replace("\n", "\r\n") + "\r\n"))
                .isEqualTo(FILE);
        assertThat(ProofFile.parse(PATH, FILE.text().stripTrailing())).isEqualTo(FILE);
    }

    @Test
    void eachLimitAndEachLieIsNamed() {
        String content = content(FILE);
        Map.of(
                        "more than 50000 paths",
                                content(new ProofFile(PROOF, Collections.nCopies(ProofFile.MAX_PATHS + 1, "a"))),
                        "more than 10000 assertions",
                                content.replace("Goal:", "Manual a:\n".repeat(ProofFile.MAX_CLAIMS) + "Goal:"),
                        "path that a mission may change", content.replace("src/slug.js", ".sheldon/config.yaml"),
                        "line 4: this is not a quoted path", content.replace("\"src/slug.js\"", "[".repeat(100_000)),
                        "not a line of a proof",
                                content.replace("Goal:", " " + "a".repeat(1_000_000) + "\u2028\nGoal:"),
                        "another mission", content.replace("Mission: " + ID, "Mission: 01OTHER"),
                        "names no check", content.replace("timeout: 5", "on_fail: warn"),
                        "newer Sheldon", content.replace("format 1", "format 2"))
                .forEach((reason, text) -> assertThatThrownBy(() -> ProofFile.parse(PATH, sealed(text)))
                        .isInstanceOf(ParseException.class)
                        .hasMessageContaining(reason));
    }

    private static Optional<ProofFile> parsed(String text) {
        try {
            return Optional.of(ProofFile.parse(PATH, text));
        } catch (ParseException e) {
            return Optional.empty();
        }
    }

    private static String edited(String text, int at, int cut, String inserted) {
        int start = at % text.length();
        return text.substring(0, start) + inserted + text.substring(Math.min(text.length(), start + cut));
    }

    private static String content(ProofFile file) {
        return file.text().substring(0, file.text().lastIndexOf("Sheldon-Checksum"));
    }

    private static String sealed(String content) {
        return content + "\nSheldon-Checksum: sha256:"
                + ProofFile.checksum(content.lines().toList()) + "\n";
    }
}
