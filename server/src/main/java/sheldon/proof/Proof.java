package sheldon.proof;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sheldon.contract.Assertion;
import sheldon.contract.ContractAndConfig;
import sheldon.git.Commit;
import sheldon.git.Commits;
import sheldon.git.Git;
import sheldon.io.DisplayText;
import sheldon.io.ParseException;
import sheldon.io.RefusalException;
import sheldon.io.TextFiles;
import sheldon.scan.Secrets;

/**
 * What a merge commit's message records: enough to read why it landed, and to replay it in a plain clone.
 *
 * @param contract the SHA-256 of the approved contract
 * @param tree the tree that the checks passed on
 * @param probes how many ran, and then what each showed; empty for a mission that was approved without them
 */
public record Proof(
        String mission,
        String contract,
        String tree,
        String goal,
        @Nullable String setup,
        List<Claim> claims,
        List<Answered> signals,
        ProofWorkspace workspace,
        SignOff signOff,
        List<String> probes) {
    private static final int LONGEST_TEXT = 4000;

    /** An assertion, its colour before and after the work, and the Validator's word on a manual one. */
    public record Claim(Assertion assertion, Colour before, Colour after, String answer) {}

    /** A signal and the Validator's answer. */
    public record Answered(String id, String detail, String answer) {}

    /**
     * The proof of a mission that is about to land.
     *
     * @param judged the evidence that the Validator answered
     * @param after the run on the tree that lands
     */
    public static Proof of(
            String mission,
            String goal,
            ContractAndConfig terms,
            Evidence before,
            Evidence judged,
            Evidence after,
            String findings) {
        Map<String, String> answers = Gate.answers(findings, Gate.questions(judged));
        Map<String, Colour> was = before.colours();
        Map<String, Colour> is = after.colours();
        List<Claim> claims = terms.contract().assertions().stream()
                .map(a -> new Claim(
                        a instanceof Assertion.Check check
                                ? check.withDescription(prose(a.description()))
                                : new Assertion.Manual(a.id(), prose(a.description())),
                        was.getOrDefault(a.id(), Colour.MANUAL),
                        is.getOrDefault(a.id(), Colour.MANUAL),
                        a instanceof Assertion.Manual ? prose(answers.getOrDefault(a.id(), "")) : ""))
                .toList();
        List<Answered> signals = judged.signals().stream()
                .map(signal -> new Answered(
                        signal.id(),
                        prose(signal.file() + ":" + signal.line() + " " + signal.detail()),
                        prose(answers.getOrDefault(signal.id(), ""))))
                .toList();
        return new Proof(
                mission,
                after.contract(),
                after.tree(),
                prose(goal),
                terms.contract().setup(),
                claims,
                signals,
                ProofWorkspace.of(terms.contract(), before, after),
                SignOff.NONE,
                judged.probes() == null
                        ? List.of()
                        : judged.probes().lines().stream()
                                .map(line -> prose(DisplayText.line(line, 300)))
                                .toList());
    }

    /** The same proof, said of a tree that differs only in the mission's own proof file. */
    public Proof withTree(String other) {
        return new Proof(mission, contract, other, goal, setup, claims, signals, workspace, signOff, probes);
    }

    public Proof withSignOff(SignOff given) {
        var safe = new SignOff(
                prose(given.requests()), prose(given.caveats()), given.accepted(), given.validatorSkipped());
        return new Proof(mission, contract, tree, goal, setup, claims, signals, workspace, safe, probes);
    }

    public static boolean isClaimedBy(Commit commit) {
        return ProofMessage.isClaimedBy(commit.message());
    }

    /** The proof in a commit; empty if it claims none. */
    public static Optional<Proof> in(Commit commit) {
        try {
            return isClaimedBy(commit) ? Optional.of(ProofMessage.read(commit.message())) : Optional.empty();
        } catch (ParseException e) {
            throw new RefusalException("The proof in commit " + Commit.brief(commit.hash()) + " cannot be read ("
                    + e.getMessage() + "). Its message was changed after the merge, so it proves nothing.");
        }
    }

    /** The commits that claim a proof among those that these revisions select, oldest first. */
    public static List<Commit> commits(Git git, String revisions) {
        return new Commits(git)
                .withTrailer(ProofMessage.MISSION, revisions).stream()
                        .filter(Proof::isClaimedBy)
                        .toList();
    }

    /** The assertions that have a command. */
    public List<Assertion.Check> checks() {
        return Assertion.checks(claims.stream().map(Claim::assertion).toList());
    }

    public String message() {
        return ProofMessage.write(this);
    }

    /** The message under another first line. */
    public String message(String subject) {
        String message = message();
        return subject + message.substring(message.indexOf('\n'));
    }

    /** Whether a message that a hook has added to still holds this proof. */
    public boolean isHeldBy(String message) {
        try {
            return ProofMessage.read(message).equals(ProofMessage.read(message()));
        } catch (ParseException e) {
            return false;
        }
    }

    private static List<String> prose(List<String> texts) {
        return texts.stream().map(Proof::prose).toList();
    }

    private static String prose(String text) {
        return DisplayText.cut(DisplayText.visible(Secrets.mask(TextFiles.normalize(text))), LONGEST_TEXT)
                .strip()
                .replaceAll("(?m)[ \\t]+$", "");
    }
}
