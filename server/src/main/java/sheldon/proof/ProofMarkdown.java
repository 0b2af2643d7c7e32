package sheldon.proof;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sheldon.contract.Assertion;
import sheldon.contract.Service;
import sheldon.git.Commit;
import sheldon.io.DisplayText;

/** A proof as GitHub-flavoured Markdown. Anyone's words are escaped or fenced, so that they stay text. */
public final class ProofMarkdown {
    private static final Pattern MARKUP = Pattern.compile("[\\\\`*_\\[\\]<>|&~#$!]|^[-+=]|(?<=^\\d{1,9})[.)]");
    /** After these a forge would notify someone, or link or close an issue, and a backslash does not stop it. */
    private static final Pattern REFERENCE =
            Pattern.compile("(?i)@(?=\\S)|(?:[#!]|\\bGH-)(?=\\d)|:(?=//)|\\bwww(?=\\.)");

    private static final String ZERO_WIDTH_SPACE = "\u200B";
    private static final Pattern BACKTICKS = Pattern.compile("`+");

    private ProofMarkdown() {}

    public static String of(ProvenCommit proven) {
        return String.join("\n\n", blocks(proven));
    }

    /** The paragraphs, tables and code blocks, the most telling first. */
    public static List<String> blocks(ProvenCommit proven) {
        Proof proof = proven.proof();
        var blocks = new ArrayList<String>();
        blocks.add("## Proof of mission " + text(proof.mission()));
        blocks.add("> " + text(proof.goal()));
        blocks.addAll(signOff(proof.signOff()));
        blocks.add(table(
                List.of("Assertion", "Before", "After", "What holds"),
                proof.claims().stream().map(ProofMarkdown::row)));
        if (!proof.signals().isEmpty()) {
            blocks.add(table(
                    List.of("Signal", "What the server saw", "The Validator's answer"),
                    proof.signals().stream()
                            .map(signal -> List.of(text(signal.id()), text(signal.detail()), text(signal.answer())))));
        }
        if (!proof.probes().isEmpty()) {
            blocks.add("Probes: " + text(proof.probes().get(0)) + ".");
        }
        blocks.add("### Commands");
        if (proof.setup() != null) {
            blocks.add("Setup:");
            blocks.add(fenced("sh", proof.setup()));
        }
        proof.workspace().services().forEach(service -> blocks.addAll(service(service)));
        proof.checks().forEach(check -> blocks.addAll(command(check)));
        if (!proof.workspace().included().isEmpty()) {
            blocks.add("Ignored files that the workspace was given: "
                    + text(String.join(", ", proof.workspace().included())));
        }
        if (!proof.workspace().artifacts().isEmpty()) {
            blocks.add("Files that the checks wrote:");
            blocks.add(fenced(
                    "text",
                    proof.workspace().artifacts().stream()
                            .map(ProofWorkspace.HashedFile::line)
                            .collect(Collectors.joining("\n"))));
        }
        blocks.add("Sheldon ran these on tree " + text(Commit.brief(proof.tree())) + ", under the approved contract "
                + text(Commit.brief(proof.contract())) + ". To run them again: `sheldon verify "
                + (proven.file() == null ? "" : "--require " + proven.commit() + "~1..") + proven.commit() + "`");
        return blocks;
    }

    private static List<String> signOff(SignOff signOff) {
        var blocks = new ArrayList<String>();
        signOff.requests().forEach(request -> blocks.add("**Asked for later:** " + text(request)));
        signOff.caveats().forEach(caveat -> blocks.add("**The Validator's caveat:** " + text(caveat)));
        if (signOff.validatorSkipped()) {
            blocks.add(SignOff.NO_VALIDATOR);
        }
        if (signOff.accepted()) {
            blocks.add(SignOff.ACCEPTED);
        }
        return blocks;
    }

    private static List<String> service(Service service) {
        var blocks = new ArrayList<>(List.of("Service " + text(service.name()) + ":", fenced("sh", service.run())));
        if (service.ready() != null) {
            blocks.addAll(List.of("which is ready when this passes:", fenced("sh", service.ready())));
        }
        return blocks;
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
        blocks.add(text(assertion.id()) + (assertion.hidden() ? " (hidden from the Worker):" : ":"));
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
                .map(line -> REFERENCE.matcher(line.strip()).replaceAll("$0" + ZERO_WIDTH_SPACE))
                .map(line -> MARKUP.matcher(line).replaceAll("\\\\$0"))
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
