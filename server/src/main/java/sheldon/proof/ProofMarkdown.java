package sheldon.cli;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sheldon.contract.Assertion;
import sheldon.git.Commit;
import sheldon.io.DisplayText;
import sheldon.io.Ids;
import sheldon.proof.Proof;
import sheldon.proof.ProvenCommit;

/** A proof as GitHub-flavoured Markdown. Anyone's words are escaped or fenced, so that they stay text. */
final class ProofMarkdown {
    private static final Pattern MARKUP = Pattern.compile("[\\\\`*_\\[\\]<>|&~#$!]|^[-+=]|(?<=^\\d{1,9})[.)]");
    private static final Pattern BACKTICKS = Pattern.compile("`+");

    private ProofMarkdown() {}

    static String of(ProvenCommit proven) {
        Proof proof = proven.proof();
        var blocks = new ArrayList<String>();
        blocks.add("## Proof of mission " + text(Ids.brief(proof.mission())));
        blocks.add("> " + text(proof.goal()));
        blocks.add(table(
                List.of("Assertion", "Before", "After", "What holds"),
                proof.claims().stream().map(ProofMarkdown::row)));
        if (!proof.signals().isEmpty()) {
            blocks.add(table(
                    List.of("Signal", "What the server saw", "The Validator's answer"),
                    proof.signals().stream()
                            .map(signal -> List.of(text(signal.id()), text(signal.detail()), text(signal.answer())))));
        }
        blocks.add("### Commands");
        if (proof.setup() != null) {
            blocks.add("Setup:");
            blocks.add(fenced("sh", proof.setup()));
        }
        proof.checks().forEach(check -> blocks.addAll(command(check)));
        blocks.add("Sheldon ran these on tree " + text(Commit.brief(proof.tree())) + ", under the approved contract "
                + text(Commit.brief(proof.contract())) + ". To run them again: `sheldon verify " + proven.commit()
                + "`");
        return String.join("\n\n", blocks);
    }

    private static List<String> row(Proof.Claim claim) {
        Assertion assertion = claim.assertion();
        return List.of(
                text(assertion.id()),
                claim.before().toString(),
                claim.after()
                        + (assertion instanceof Assertion.Check check && !check.canBlock() ? " (only warns)" : ""),
                text(assertion.description())
                        + (claim.answer().isEmpty() ? "" : "<br>*Validator:* " + text(claim.answer())));
    }

    private static List<String> command(Assertion.Check assertion) {
        var blocks = new ArrayList<String>();
        blocks.add(text(assertion.id()) + ":");
        blocks.add(fenced("sh", assertion.command()));
        if (assertion.expect() != null) {
            blocks.add("with output that matches:");
            blocks.add(fenced("regex", assertion.expect()));
        }
        return blocks;
    }

    private static String table(List<String> heads, Stream<List<String>> rows) {
        return Stream.concat(Stream.of(heads, Collections.nCopies(heads.size(), "---")), rows)
                .map(cells -> "| " + String.join(" | ", cells) + " |")
                .collect(Collectors.joining("\n"));
    }

    private static String text(String words) {
        return DisplayText.visible(words)
                .strip()
                .lines()
                .map(line -> MARKUP.matcher(line.strip()).replaceAll("\\\\$0"))
                .collect(Collectors.joining("<br>"));
    }

    /** The fence is longer than any run of backticks in the code. */
    private static String fenced(String language, String code) {
        String fence = "`"
                .repeat(BACKTICKS
                        .matcher(code)
                        .results()
                        .mapToInt(run -> run.group().length() + 1)
                        .reduce(3, Math::max));
        return fence + language + "\n" + DisplayText.visible(code) + "\n" + fence;
    }
}
