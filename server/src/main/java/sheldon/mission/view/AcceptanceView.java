package sheldon.mission.view;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import sheldon.contract.ContractAndConfig;
import sheldon.git.Commit;
import sheldon.git.Diffs;
import sheldon.git.Project;
import sheldon.io.DisplayText;
import sheldon.mission.state.Mission;
import sheldon.mission.store.SealedStore;
import sheldon.mission.view.ViewLine.Kind;
import sheldon.proof.Colour;
import sheldon.proof.Evidence;
import sheldon.proof.SignOff;
import sheldon.proof.signal.Signal;

/**
 * What the person is shown before they accept validated work. It comes from the sealed records, which no edit of the
 * work tree changes.
 *
 * @param commit the validated commit; give it to {@code merge}, which then lands no other
 */
public record AcceptanceView(String missionId, String commit, List<ViewLine> lines) {
    private static final int LONGEST_FINDINGS = 1500;
    private static final int SHOWN_PROBES = 8;

    public static AcceptanceView of(Project project, Mission mission, ContractAndConfig terms) {
        String commit = mission.handedOff().orElseThrow();
        var sealed = new SealedStore(project, mission.id());
        Optional<Evidence> run =
                sealed.evidence().find().filter(evidence -> evidence.commit().equals(commit));
        var lines = new ViewLines()
                .heading("Mission " + mission.id())
                .fact("Goal", DisplayText.line(mission.goal(), 1000))
                .fact("Commit", Commit.brief(commit))
                .fact(
                        "Lands as",
                        terms.config().landing().describe(mission.baseBranch().orElseThrow()))
                .fact("Held", mission.hold().orElse(""));
        mission.signOff().requests().forEach(request -> lines.fact("Request", request));
        lines.heading("Changes")
                .code(Kind.CODE, " ", new Diffs(project.git()).stat(mission.baseCommit(), commit, null));
        lines.heading("Checks (before the work -> now)");
        CheckRow.of(sealed.baseline().get(), run.orElse(null)).forEach(row -> check(lines, row));
        run.map(Evidence::probes).ifPresent(probes -> lines.addAll(ProbeLines.of(probes, SHOWN_PROBES)));
        run.ifPresent(evidence -> signals(lines, evidence.signals()));
        validator(lines, sealed.findings().get().text(), mission.signOff());
        return new AcceptanceView(mission.id(), commit, lines.toList());
    }

    private static void check(ViewLines lines, CheckRow row) {
        String colours = row.command() == null
                ? "manual"
                : row.colourBefore() + " -> " + Objects.toString(row.colourAfter(), "not run");
        lines.prose(
                row.colourAfter() == Colour.RED ? Kind.WARNING : Kind.PROSE,
                String.format(Locale.ROOT, "  %-16s", colours),
                row.id() + ": " + row.description());
    }

    private static void signals(ViewLines lines, List<Signal> signals) {
        if (!signals.isEmpty()) {
            lines.heading("Signals");
            signals.forEach(signal -> lines.item(signal.id(), DisplayText.place(signal.file(), signal.line()))
                    .prose(Kind.WARNING, "    ", signal.detail()));
        }
    }

    private static void validator(ViewLines lines, String findings, SignOff signOff) {
        if (!findings.isBlank()) {
            lines.heading("Findings");
            DisplayText.ends(findings.strip(), LONGEST_FINDINGS)
                    .lines()
                    .forEach(line -> lines.prose(Kind.PROSE, "  | ", line));
        }
        if (!signOff.caveats().isEmpty()) {
            lines.heading("The Validator's caveats");
            signOff.caveats().forEach(caveat -> lines.prose(Kind.WARNING, "  - ", caveat));
        }
    }
}
