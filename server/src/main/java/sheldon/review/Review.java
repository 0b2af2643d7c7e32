package sheldon.review;

import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import sheldon.git.Commit;
import sheldon.io.DisplayText;
import sheldon.io.EnumNames;
import sheldon.io.Hashes;
import sheldon.proof.Colour;
import sheldon.scan.Secrets;

/**
 * What a review page shows. Its texts are raw: {@link ReviewPage} masks and escapes every one.
 *
 * @param notesCommand what the reader's notes are appended to
 * @param attention what needs a person's eye, the most urgent first
 */
public record Review(
        String mission,
        String goal,
        String commit,
        Standing standing,
        List<Fact> facts,
        List<Remark> attention,
        List<Check> checks,
        List<ArtifactPair> artifacts,
        AnnotatedDiff diff,
        List<Passage> passages,
        List<Moment> timeline,
        List<Fact> tokens,
        String notesCommand) {

    /** The colour of a piece of news. The names are the page's CSS classes. */
    public enum Tone {
        GOOD,
        BAD,
        WARN,
        PLAIN;

        @Override
        public String toString() {
            return EnumNames.of(this);
        }
    }

    /** The verdict in a word or two, and in a sentence. */
    public record Standing(Tone tone, String label, String sentence) {}

    public record Fact(String name, String value) {}

    /**
     * A signal, a caveat, a probe or the like.
     *
     * @param file empty if it concerns none
     * @param line 0 for a whole file
     * @param answer the Validator's; empty if there is none
     */
    public record Remark(Tone tone, String label, String file, int line, String text, String answer) {
        public Remark {
            answer = answer.replaceFirst("^" + Pattern.quote(label) + ":\\s*", "");
        }

        static Remark of(Tone tone, String label, String text) {
            return new Remark(tone, label, "", 0, text, "");
        }

        public String place() {
            return DisplayText.place(file, line);
        }

        /** The same for a remark wherever the page shows it, so that one can link to the other. */
        public String anchor() {
            return "r" + Hashes.sha256(label + place() + text).substring(0, 10);
        }
    }

    /** The command is empty for a manual assertion. */
    public record Check(
            String id, String description, String command, String expect, String remark, Run before, Run after) {
        public boolean isRed() {
            return after.tone() == Tone.BAD;
        }
    }

    /** One run of a check. The output is empty where only a proof is left. */
    public record Run(Tone tone, String label, String detail, String output) {
        static Run of(@Nullable Colour colour, String detail, String output) {
            return new Run(
                    colour == Colour.GREEN ? Tone.GOOD : colour == Colour.RED ? Tone.BAD : Tone.PLAIN,
                    Objects.toString(colour, "not run"),
                    detail,
                    output);
        }
    }

    /** Longer text, which is folded unless it is open. */
    public record Passage(String title, String body, boolean open) {}

    public record Moment(Tone tone, String time, String event, String detail) {}

    public String shortCommit() {
        return Commit.brief(commit);
    }

    public String title() {
        return DisplayText.line(Secrets.mask(goal).lines().findFirst().orElse(""), 140);
    }

    /** The whole goal, where the title does not have it all. */
    public String longGoal() {
        return Secrets.mask(goal).strip().equals(title()) ? "" : goal;
    }

    public long greenChecks() {
        return checks.stream()
                .filter(check -> check.after().tone() == Tone.GOOD)
                .count();
    }

    public long commandChecks() {
        return checks.stream().filter(check -> !check.command().isEmpty()).count();
    }

    public long turnedGreen() {
        return checks.stream()
                .filter(check ->
                        check.before().tone() == Tone.BAD && check.after().tone() == Tone.GOOD)
                .count();
    }
}
