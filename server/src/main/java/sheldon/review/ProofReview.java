package sheldon.review;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sheldon.contract.Assertion;
import sheldon.git.Commit;
import sheldon.git.Diffs;
import sheldon.git.Project;
import sheldon.mission.view.DiffPage;
import sheldon.proof.Proof;
import sheldon.proof.ProvenCommit;
import sheldon.proof.SignOff;
import sheldon.review.Review.Check;
import sheldon.review.Review.Fact;
import sheldon.review.Review.Passage;
import sheldon.review.Review.Remark;
import sheldon.review.Review.Run;
import sheldon.review.Review.Standing;
import sheldon.review.Review.Tone;

/** The review of a commit, from its proof alone. That is all that a plain clone has. */
final class ProofReview {
    private static final Pattern PLACE = Pattern.compile("(?s)(.*?):(\\d{1,9}) (.*)");

    private ProofReview() {}

    static Review of(Project project, ProvenCommit proven) {
        Proof proof = proven.proof();
        List<Remark> signals = proof.signals().stream().map(ProofReview::signal).toList();
        var attention = new ArrayList<>(SignOffRemarks.of(proof.signOff()).toList());
        attention.addAll(signals);
        proof.claims().stream()
                .filter(claim -> claim.assertion() instanceof Assertion.Manual)
                .forEach(claim -> attention.add(SignOffRemarks.manual(
                        claim.assertion().id(), claim.assertion().description(), claim.answer())));
        List<String> parents = project.commits().read(proven.commit()).parents();
        AnnotatedDiff diff = parents.isEmpty()
                ? new AnnotatedDiff(
                        List.of(), "This clone lacks the commit before, so there is no diff. Fetch more history.")
                : AnnotatedDiff.of(
                        DiffPage.of(
                                new Diffs(project.git())
                                        .patch(parents.get(0), proven.commit(), null, 0, AnnotatedDiff.MOST_READ),
                                0),
                        signals);
        var artifacts = new ArtifactPair.Collector();
        proof.workspace()
                .artifacts()
                .forEach(file -> artifacts.add(
                        file.check(), file.name(), file.run(), new ArtifactPair.Side("", "sha256:" + file.sha256())));
        return new Review(
                proof.mission(),
                proof.goal(),
                proven.commit(),
                standing(proven),
                facts(proof),
                attention,
                proof.claims().stream().map(ProofReview::check).toList(),
                artifacts.picturesFirst(),
                diff,
                passages(proof),
                List.of(),
                List.of(),
                SignOffRemarks.followUp(proof.mission()));
    }

    private static Standing standing(ProvenCommit proven) {
        String commit = Commit.brief(proven.commit());
        return new Standing(
                Tone.GOOD,
                "Has a proof",
                (proven.proof().signOff().accepted() ? SignOff.ACCEPTED + " " : "")
                        + "This page shows what the proof in commit " + commit
                        + " says; it ran nothing. `sheldon verify "
                        + (proven.file() == null ? "" : "--require " + commit + "~1..") + commit
                        + "` runs the checks again.");
    }

    private static List<Fact> facts(Proof proof) {
        return List.of(
                new Fact("Proven tree", Commit.brief(proof.tree())),
                new Fact("Contract", Commit.brief(proof.contract())),
                new Fact(
                        "Probes",
                        proof.probes().isEmpty() ? "none ran" : proof.probes().get(0)));
    }

    private static Remark signal(Proof.Answered signal) {
        Matcher place = PLACE.matcher(signal.detail());
        return place.matches()
                ? new Remark(
                        Tone.WARN,
                        signal.id(),
                        place.group(1),
                        Integer.parseInt(place.group(2)),
                        place.group(3),
                        signal.answer())
                : new Remark(Tone.WARN, signal.id(), "", 0, signal.detail(), signal.answer());
    }

    private static Check check(Proof.Claim claim) {
        Assertion assertion = claim.assertion();
        Optional<Assertion.Check> check =
                Assertion.checks(List.of(assertion)).stream().findFirst();
        return new Check(
                assertion.id(),
                assertion.description(),
                check.map(Assertion.Check::command).orElse(""),
                check.map(Assertion.Check::expect).orElse(""),
                check.filter(Assertion.Check::hidden).isPresent() ? "hidden from the Worker" : "",
                Run.of(claim.before(), "", ""),
                Run.of(claim.after(), "", ""));
    }

    private static List<Passage> passages(Proof proof) {
        String services = proof.workspace().services().stream()
                .map(service -> service.name() + ": " + service.run())
                .collect(Collectors.joining("\n"));
        return Stream.concat(
                        SignOffRemarks.requests(proof.signOff()),
                        Stream.of(
                                new Passage("The probes", String.join("\n", proof.probes()), true),
                                new Passage("Setup", Objects.requireNonNullElse(proof.setup(), ""), false),
                                new Passage("Services", services, false)))
                .filter(passage -> !passage.body().isBlank())
                .toList();
    }
}
