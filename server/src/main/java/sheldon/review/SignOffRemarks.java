package sheldon.review;

import java.util.stream.Stream;
import sheldon.proof.SignOff;
import sheldon.review.Review.Passage;
import sheldon.review.Review.Remark;
import sheldon.review.Review.Tone;

/** What a mission's page and a proof's page both say of the sign-off. */
final class SignOffRemarks {
    private SignOffRemarks() {}

    static Stream<Remark> of(SignOff signOff) {
        return Stream.concat(
                signOff.caveats().stream().map(caveat -> Remark.of(Tone.WARN, "caveat", caveat)),
                signOff.validatorSkipped()
                        ? Stream.of(Remark.of(Tone.PLAIN, "no Validator", SignOff.NO_VALIDATOR))
                        : Stream.empty());
    }

    static Stream<Passage> requests(SignOff signOff) {
        return signOff.requests().stream().map(request -> new Passage("Asked for after approval", request, true));
    }

    static Remark manual(String id, String description, String answer) {
        return new Remark(Tone.PLAIN, id, "", 0, description + " (No command checks this.)", answer);
    }

    /** Work that has landed cannot be revised. */
    static String followUp(String missionId) {
        return "/sheldon:mission-new Follow-up to mission " + missionId + ":";
    }
}
