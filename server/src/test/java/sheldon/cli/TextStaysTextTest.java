package sheldon.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.time.Instant;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.w3c.dom.Document;
import sheldon.contract.Assertion;
import sheldon.contract.Config;
import sheldon.contract.Contract;
import sheldon.contract.ContractAndConfig;
import sheldon.contract.ReviewRule;
import sheldon.contract.Service;
import sheldon.git.Commit;
import sheldon.io.DisplayText;
import sheldon.proof.Artifact;
import sheldon.proof.CheckResult;
import sheldon.proof.Evidence;
import sheldon.proof.Proof;
import sheldon.proof.ProofMarkdown;
import sheldon.proof.ProvenCommit;
import sheldon.proof.Replay;
import sheldon.proof.signal.Signal;

/** A goal, a finding or a command stays text in the commit message, in Markdown and in XML. */
class TextStaysTextTest {
    private static final String MISSION = "01KRG1EB00AAAAAAAAAAAAAAAA";
    private static final String TREE = "7".repeat(40);
    private static final List<String> PRINTABLE = List.of(
            "\n",
            "\n\n",
            " ",
            "  ",
            "\t",
            "word",
            "Goal:",
            "Setup:",
            "Check x: red -> green",
            "Manual y:",
            "  $ exit 1",
            "  | ",
            "  = ",
            "  on_fail: warn",
            "  expect: z",
            "Sheldon-Mission: X",
            "Sheldon-Tree: 0",
            "---",
            "# ",
            "1. ",
            "- ",
            "|",
            "`",
            "```",
            "~~~",
            "\\",
            "*",
            "_",
            "[a](b)",
            "<script>",
            "<!--",
            "]]>",
            "&amp;",
            "\"",
            "$1",
            "é😀");
    private static final List<String> UNPRINTABLE =
            List.of("\r", "\0", "\033[2J", "\u0085", "\u2028", "\u202e", "\uFFFF", "\uD800");

    private static Arbitrary<String> madeOf(Stream<String> parts) {
        return Arbitraries.of(parts.toList()).list().ofMinSize(1).ofMaxSize(10).map(some -> String.join("", some));
    }

    @Provide
    Arbitrary<String> prose() {
        return madeOf(Stream.concat(PRINTABLE.stream(), UNPRINTABLE.stream())).filter(text -> !text.isBlank());
    }

    /** The linter lets no unprintable character into a command. */
    @Provide
    Arbitrary<String> commands() {
        return madeOf(PRINTABLE.stream()).map(String::strip).filter(command -> !command.isEmpty());
    }

    private static Proof proof(String prose, String command) {
        var check = new Assertion.Check(
                "runs", prose, command, Pattern.quote(command.replace('\n', ' ')), 5, Assertion.OnFail.ABORT);
        var manual = new Assertion.Manual("judged", prose);
        var terms = new ContractAndConfig(
                "",
                Config.parse(""),
                new Contract(
                        List.of(),
                        List.of(),
                        command,
                        List.of(),
                        null,
                        false,
                        List.of(new Service("my_web", command, command, 5)),
                        ReviewRule.NEVER,
                        null,
                        List.of(check, manual)));
        var evidence = new Evidence(
                "c",
                TREE,
                "5".repeat(64),
                Instant.EPOCH,
                List.of(result(prose, command)),
                List.of(new Signal("noticed-1", prose, 1, prose)));
        return Proof.of(MISSION, prose, terms, evidence, evidence, evidence, "judged noticed-1 " + prose);
    }

    private static CheckResult result(String prose, String command) {
        return new CheckResult(
                "runs",
                prose,
                command,
                false,
                false,
                1,
                prose,
                prose,
                0,
                false,
                null,
                null,
                Assertion.OnFail.ABORT,
                null,
                List.of(new Artifact(prose, 1, "a".repeat(64), prose)),
                null);
    }

    @Property(seed = "3", tries = 1000)
    void aCommitMessageIsReadBackAsTheProofThatWasWritten(
            @ForAll("prose") String prose, @ForAll("commands") String command) {
        Proof proof = proof(prose, command);
        var commit = new Commit("c", TREE, List.of(), "", "", "", proof.message());

        assertThat(ProvenCommit.of(commit).proof()).isEqualTo(proof);
        assertThat(proof.message().lines().filter(line -> line.startsWith("Sheldon-")))
                .hasSize(3);
        assertThat(proof.message()).isEqualTo(DisplayText.visible(proof.message()));
    }

    @Property(seed = "3", tries = 1000)
    void markdownHasTheSameMarkupWhateverTheWords(@ForAll("prose") String prose, @ForAll("commands") String command) {
        String markdown = ProofMarkdown.of(new ProvenCommit("c", proof(prose, command)));

        assertThat(markup(markdown))
                .isEqualTo(markup(ProofMarkdown.of(new ProvenCommit("c", proof("plain", "plain")))));
        assertThat(markdown).contains("sh\n" + command + "\n```").doesNotContainPattern("(?m)^> +(?:[-+=]|\\d+[.)])");
    }

    /** What a Markdown reader would act on: fences end as CommonMark says, and what is escaped is text. */
    private static String markup(String markdown) {
        return markdown.replaceAll("(?msd)^(`{3,})\\w+\\n.*?^ {0,3}\\1`*[ \\t]*$", "`")
                .replaceAll("\\\\\\p{Punct}|<br>", "")
                .replaceAll("[^\\n`*_\\[\\]<>|&~#]", "");
    }

    @Property(seed = "3", tries = 300)
    void xmlParsesAndHoldsTheWordsAsText(@ForAll("prose") String prose, @ForAll("commands") String command)
            throws Exception {
        var report = new Replay.Report(
                false,
                List.of(
                        new Replay.Result(false, "c", MISSION, prose, null, null, List.of(result(prose, command))),
                        new Replay.Result(false, "d", null, prose, prose, null, List.of())));

        Document xml = DocumentBuilderFactory.newDefaultInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(JunitXml.of(report).getBytes(UTF_8)));

        assertThat(xml.getElementsByTagName("*").getLength()).isEqualTo(9);
        assertThat(xml.getElementsByTagName("failure").item(0).getTextContent()).contains("$ " + command);
    }
}
