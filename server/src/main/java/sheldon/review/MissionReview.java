package sheldon.review;

import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheldon.contract.Assertion;
import sheldon.contract.Config;
import sheldon.contract.ContractAndConfig;
import sheldon.git.Commit;
import sheldon.git.Project;
import sheldon.io.DisplayText;
import sheldon.io.EnumNames;
import sheldon.io.SheldonException;
import sheldon.mission.DetailLevel;
import sheldon.mission.MissionDetails;
import sheldon.mission.MissionDiff;
import sheldon.mission.MissionWork;
import sheldon.mission.Missions;
import sheldon.mission.Viewer;
import sheldon.mission.state.Mission;
import sheldon.mission.state.MissionStats;
import sheldon.mission.state.Phase;
import sheldon.mission.state.StepResult;
import sheldon.mission.store.HiddenChecks;
import sheldon.mission.view.CheckRow;
import sheldon.proof.CheckResult;
import sheldon.proof.Colour;
import sheldon.proof.Evidence;
import sheldon.proof.Gate;
import sheldon.proof.ProbeReport;
import sheldon.proof.ProofWorkspace;
import sheldon.proof.SignOff;
import sheldon.review.Review.Check;
import sheldon.review.Review.Fact;
import sheldon.review.Review.Moment;
import sheldon.review.Review.Passage;
import sheldon.review.Review.Remark;
import sheldon.review.Review.Run;
import sheldon.review.Review.Standing;
import sheldon.review.Review.Tone;

/** The review of a mission, from the one view that every front end shows. */
final class MissionReview {
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss", Locale.ROOT).withZone(ZoneOffset.UTC);

    private final Project project;
    private final Missions missions;
    private final Mission mission;
    private final MissionDetails details;
    private final MissionWork work;
    private final @Nullable Evidence latest;
    private final Map<String, String> answers;

    MissionReview(Project project, Missions missions, String id, Viewer viewer) {
        StepResult<MissionDetails> read = missions.read(id, DetailLevel.FULL, viewer);
        this.project = project;
        this.missions = missions;
        this.mission = read.mission();
        this.details = read.detail();
        this.work = details.work();
        this.latest = work.latest();
        // Findings from an earlier round answer other signals, which may have the same ids.
        boolean judged = Set.of(Phase.VALIDATED, Phase.IN_REVIEW, Phase.DONE, Phase.REJECTED)
                .contains(mission.phase());
        this.answers = latest != null && judged ? Gate.answers(work.findings(), Gate.questions(latest)) : Map.of();
    }

    Review build() {
        List<Remark> signals = work.signals().stream()
                .map(signal -> new Remark(
                        Tone.WARN,
                        signal.id(),
                        signal.file(),
                        signal.line(),
                        signal.detail(),
                        answers.getOrDefault(signal.id(), "")))
                .toList();
        AnnotatedDiff diff = AnnotatedDiff.NONE;
        String commit = "";
        var attention = new ArrayList<>(problems());
        try {
            MissionDiff changes = missions.changes(mission);
            commit = changes.commit();
            boolean current = latest == null || latest.commit().equals(commit);
            if (!current) {
                attention.add(Remark.of(
                        Tone.WARN,
                        "not checked",
                        "The checks ran on an earlier commit than the one whose changes this page shows."));
            }
            diff = AnnotatedDiff.of(
                    changes.page(null, 0, AnnotatedDiff.MOST_READ),
                    current ? Stream.concat(signals.stream(), probes()).toList() : List.of());
        } catch (SheldonException e) {
            attention.add(Remark.of(Tone.WARN, "no diff", SheldonException.describe(e)));
        }
        SignOffRemarks.of(mission.signOff()).forEach(attention::add);
        attention.addAll(signals);
        attention.addAll(openPoints());
        return new Review(
                mission.id(),
                mission.goal(),
                commit,
                standing(),
                facts(),
                attention,
                checks(),
                artifacts(),
                diff,
                passages(),
                timeline(),
                tokens(),
                mission.phase().hasEnded()
                        ? SignOffRemarks.followUp(mission.id())
                        : "/sheldon:mission-revise " + mission.id());
    }

    private Standing standing() {
        if (mission.hold().isPresent()) {
            return new Standing(
                    Tone.WARN,
                    "Waits for you",
                    "It passed. It waits since " + mission.hold().get() + ". `sheldon merge " + mission.id()
                            + "` lands it. To ask for changes, note lines below and copy the notes.");
        }
        return switch (mission.phase()) {
            case DONE ->
                new Standing(
                        Tone.GOOD,
                        "Landed",
                        (mission.signOff().accepted() ? SignOff.ACCEPTED + " " : "") + details.next());
            case IN_REVIEW -> new Standing(Tone.GOOD, "Passed, in review", details.next());
            case VALIDATED -> new Standing(Tone.GOOD, "Passed", details.next());
            case REJECTED -> new Standing(Tone.BAD, "Rejected", details.next());
            case ABORTED -> new Standing(Tone.BAD, "Aborted", details.next());
            case PLANNING, CONTRACT_REVIEW, IMPLEMENTING, HANDED_OFF, VALIDATING ->
                new Standing(Tone.PLAIN, "No verdict yet", details.next());
        };
    }

    private List<Fact> facts() {
        return List.of(
                new Fact("Base", mission.baseBranch().orElse("") + " at " + Commit.brief(mission.baseCommit())),
                new Fact("Probes", work.probes().map(ProbeReport::summary).orElse("none ran")),
                new Fact(
                        "Verdicts",
                        mission.verdicts().isEmpty()
                                ? "none"
                                : mission.verdicts().stream().map(EnumNames::of).collect(Collectors.joining(", "))));
    }

    private List<Remark> problems() {
        var problems = new ArrayList<Remark>();
        mission.reason().ifPresent(reason -> problems.add(Remark.of(Tone.BAD, "reason", reason)));
        if (latest != null) {
            latest.blocking()
                    .forEach(result -> problems.add(Remark.of(
                            Tone.BAD,
                            "red check",
                            result.id() + ": " + result.description() + " (" + result.cause() + ")")));
        }
        return problems;
    }

    private List<Remark> openPoints() {
        var points = new ArrayList<Remark>();
        MissionStats.of(mission).leftUndone().forEach(item -> points.add(Remark.of(Tone.WARN, "left undone", item)));
        if (!work.uncommitted().isEmpty()) {
            points.add(Remark.of(
                    Tone.PLAIN, "not committed", "The diff leaves out " + DisplayText.list(work.uncommitted()) + "."));
        }
        int skipped = work.probes().map(ProbeReport::skipped).orElse(0);
        if (skipped > 0) {
            points.add(Remark.of(
                    Tone.PLAIN,
                    "not probed",
                    DisplayText.count(skipped, "probe")
                            + " gave no answer, so nothing shows that the checks cover those changes."));
        }
        work.checks().stream()
                .filter(row -> row.command() == null)
                .forEach(row -> points.add(
                        SignOffRemarks.manual(row.id(), row.description(), answers.getOrDefault(row.id(), ""))));
        return points;
    }

    /** A probe that raised a signal is shown as that. */
    private Stream<Remark> probes() {
        return work.probes().stream()
                .flatMap(probes -> probes.tried().stream())
                .filter(probe -> work.signals().stream()
                        .noneMatch(signal ->
                                probe.signal() != null && signal.detail().startsWith(probe.signal())))
                .map(probe -> {
                    String outcome = switch (probe.outcome()) {
                        case NOTICED -> "a check went red";
                        case TIMED_OUT -> "a check never ended";
                        case UNNOTICED -> "every check stayed green";
                        case KEPT -> "it still holds";
                        case BROKEN -> "it is red now";
                        case DID_NOT_BUILD -> "it did not build, so it was not tested";
                        case OUT_OF_TIME -> "there was no time to test it";
                    };
                    Tone tone = probe.signal() != null
                            ? Tone.WARN
                            : probe.outcome().isAnswer() && probe.outcome() != ProbeReport.Outcome.UNNOTICED
                                    ? Tone.GOOD
                                    : Tone.PLAIN;
                    return new Remark(
                            tone,
                            "probe",
                            probe.file(),
                            probe.kind() == ProbeReport.Kind.UNPROVEN_CHANGE ? probe.lastLine() : 0,
                            probe.change() + ": " + outcome + ".",
                            "");
                });
    }

    private List<Check> checks() {
        Map<String, Assertion.Check> written = new HashMap<>();
        try {
            ContractAndConfig.sealed(work.contract(), Config.parse(Objects.requireNonNullElse(work.config(), "")))
                    .contract()
                    .checks()
                    .forEach(check -> written.put(check.id(), check));
        } catch (SheldonException e) {
            // A draft need not parse. Its text is on the page.
        }
        return work.checks().stream()
                .map(row -> {
                    Optional<Assertion.Check> check = Optional.ofNullable(written.get(row.id()));
                    boolean hidden = HiddenChecks.HIDDEN.equals(row.command())
                            || check.filter(Assertion.Check::hidden).isPresent();
                    return new Check(
                            row.id(),
                            row.description(),
                            Objects.requireNonNullElse(row.command(), ""),
                            check.map(Assertion.Check::expect).orElse(""),
                            hidden ? "hidden from the Worker" : "",
                            run(row.before()),
                            run(row.after()));
                })
                .toList();
    }

    private static Run run(@Nullable CheckResult result) {
        if (result == null || result.manual()) {
            return Run.of(result == null ? null : Colour.MANUAL, "", "");
        }
        String took = String.format(Locale.ROOT, "%.1f s", result.durationMs() / 1000.0);
        return Run.of(
                result.colour(),
                result.isRed() ? result.cause() + ", " + took : took,
                (result.stdout().stripTrailing() + "\n" + result.stderr()).strip());
    }

    private List<ArtifactPair> artifacts() {
        var pictures =
                new Pictures(project.root(), missions.folder(mission.id()).path());
        var pairs = new ArtifactPair.Collector();
        for (CheckRow row : work.checks()) {
            for (ProofWorkspace.Run run : ProofWorkspace.Run.values()) {
                Stream.ofNullable(run == ProofWorkspace.Run.BEFORE ? row.before() : row.after())
                        .flatMap(result -> result.artifacts().stream())
                        .forEach(artifact -> pairs.add(row.id(), artifact.name(), run, pictures.of(artifact)));
            }
        }
        return pairs.picturesFirst();
    }

    private List<Passage> passages() {
        return Stream.concat(
                        SignOffRemarks.requests(mission.signOff()),
                        Stream.of(
                                new Passage(
                                                "The Worker's summary",
                                                Objects.requireNonNullElse(work.handoffSummary(), ""),
                                                true),
                                        new Passage("The Validator's findings", work.findings(), true),
                                new Passage("The contract", work.contract(), false),
                                        new Passage(
                                                "The config", Objects.requireNonNullElse(work.config(), ""), false)))
                .filter(passage -> !passage.body().isBlank())
                .toList();
    }

    private List<Moment> timeline() {
        return work.events().stream()
                .map(event -> new Moment(
                        switch (event.tone()) {
                            case GOOD -> Tone.GOOD;
                            case BAD -> Tone.BAD;
                            case NEUTRAL -> Tone.PLAIN;
                        },
                        TIME.format(event.at()),
                        event.event().replace('_', ' '),
                        event.detail()))
                .toList();
    }

    private List<Fact> tokens() {
        return Stream.concat(
                        details.tokens().by().stream()
                                .map(used -> new Fact(
                                        used.role() + ", " + used.model(),
                                        String.format(Locale.ROOT, "%,d", used.total()))),
                        Stream.of(new Fact("All subagents", details.tokens().describe())))
                .toList();
    }
}
