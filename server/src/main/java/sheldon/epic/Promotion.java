package sheldon.epic;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sheldon.io.DisplayText;
import sheldon.io.EnvironmentException;
import sheldon.io.Ids;
import sheldon.io.RefusalException;
import sheldon.io.SheldonException;
import sheldon.io.Times;
import sheldon.mission.Missions;
import sheldon.mission.lifecycle.NewMission;
import sheldon.mission.state.EpicLink;
import sheldon.mission.state.Isolation;
import sheldon.mission.state.Mission;
import sheldon.mission.state.MissionSummary;
import sheldon.mission.state.Phase;

/**
 * Turns an issue into a mission, once. The mission is made first and names its issue, so where the epic's file was not
 * written after it, or git has put an older one back, the next promotion finds that mission and makes no second one.
 */
public final class Promotion {
    private final Epics epics;
    private final Missions missions;

    /**
     * An issue and its mission.
     *
     * @param notes what the person should know before they approve it
     */
    public record Promoted(Epic epic, Issue issue, Mission mission, List<String> notes) {}

    public Promotion(Epics epics, Missions missions) {
        this.epics = epics;
        this.missions = missions;
    }

    /** With no goal, the mission takes the issue's title. */
    public Promoted promote(String epicId, int issueId, @Nullable String goal, @Nullable Isolation isolation) {
        return epics.editing(epicId, file -> {
            Epic epic = file.epic();
            Issue issue = epic.issue(issueId);
            requireProposed(epic, issue);
            // An epic that cannot be rewritten must refuse before there is a mission.
            file.render(epic.with(issue.promotedTo(Ids.next())));

            var notes = new ArrayList<String>();
            Optional<Mission> earlier = unrecorded(epic, issue);
            earlier.ifPresent(
                    found -> notes.add(
                            "This issue had a mission already, which the epic did not show. It does now; no new mission was made."));
            Mission mission = earlier.orElseGet(() -> missions.create(request(epic, issue, goal, isolation, notes)));

            Epic after = epic.with(issue.promotedTo(mission.id()));
            try {
                file.write(after);
            } catch (EnvironmentException e) {
                throw new EnvironmentException(
                        "Mission " + mission.id() + " was made, but the epic does not show it yet. "
                                + SheldonException.describe(e)
                                + " Then promote the issue again, which records that mission.",
                        e);
            }
            return new Promoted(after, after.issue(issueId), mission, notes);
        });
    }

    private void requireProposed(Epic epic, Issue issue) {
        if (issue.status() == Issue.Status.DECLINED) {
            throw refusal(issue, "it was declined. Set its status to proposed with epic_update first.");
        }
        if (issue.status() == Issue.Status.PROMOTED) {
            String id = issue.promotedMissionId();
            throw refusal(
                    issue,
                    onRecord(id)
                            .map(mission -> "it is already mission " + id + " (" + mission.phase() + "). "
                                    + switch (mission.phase()) {
                                        case DONE -> "For more work, add an issue with epic_update.";
                                        case ABORTED ->
                                            "To try again, call create with from=" + id
                                                    + "; the new mission takes its place in the epic.";
                                        default -> "Call resume to go on with it.";
                                    })
                            .orElse(
                                    "it was promoted already, to a mission that this clone does not have. To do it here all the same, set its status to proposed in "
                                            + epics.path(epic) + "."));
        }
    }

    /** A mission from before the epic was made belongs to an earlier epic of that name. */
    private Optional<Mission> unrecorded(Epic epic, Issue issue) {
        Instant since =
                Optional.ofNullable(epic.createdAt()).flatMap(Times::parse).orElse(Instant.MIN);
        return missions.all().missions().stream()
                .filter(mission -> mission.phase() != Phase.ABORTED && isOf(mission.epic(), epic, issue))
                .filter(mission -> !mission.createdAt().isBefore(since))
                .findFirst()
                .map(mission -> missions.get(mission.id()));
    }

    private static boolean isOf(@Nullable EpicLink link, Epic epic, Issue issue) {
        return link != null && link.epicId().equals(epic.id()) && link.issueId() == issue.id();
    }

    private NewMission request(
            Epic epic, Issue issue, @Nullable String goal, @Nullable Isolation isolation, List<String> notes) {
        requireOrder(epic, issue);
        var dependencies = new ArrayList<String>();
        for (Issue needed : issue.dependsOn().stream().map(epic::issue).toList()) {
            onRecord(needed.promotedMissionId())
                    .ifPresentOrElse(
                            mission -> dependencies.add(mission.id()),
                            () -> notes.add(
                                    "It depends on issue " + IssueGraph.name(needed)
                                            + ", whose mission this clone does not have, so it will not wait for that. See that its work is on the base branch."));
        }
        List<String> focus = IssueTag.focus(issue, epics.language(epic));
        return new NewMission(
                Objects.requireNonNullElse(goal, issue.title()),
                null,
                isolation,
                dependencies,
                null,
                new EpicLink(epic.id(), issue.id(), focus),
                ContractDraft.of(epic, issue, epics.path(epic), focus));
    }

    /** A mission can wait only for missions, so what an issue depends on is promoted before it. */
    private static void requireOrder(Epic epic, Issue issue) {
        for (int id : issue.dependsOn()) {
            if (epic.issue(id).status() == Issue.Status.DECLINED) {
                throw refusal(
                        issue,
                        "it depends on issue " + IssueGraph.name(epic.issue(id))
                                + ", which was declined. With epic_update, remove that dependency or propose that issue again.");
            }
        }
        List<String> first = new IssueGraph(epic.issues())
                .before(issue).stream()
                        .filter(needed -> needed.status() == Issue.Status.PROPOSED)
                        .map(IssueGraph::name)
                        .toList();
        if (!first.isEmpty()) {
            throw refusal(
                    issue,
                    "it depends on work that has no mission yet. First promote, in this order: "
                            + DisplayText.list(first)
                            + ". They need not have merged. Or remove the dependency with epic_update.");
        }
    }

    private Optional<MissionSummary> onRecord(@Nullable String id) {
        return missions.all().missions().stream()
                .filter(mission -> mission.id().equalsIgnoreCase(id))
                .findFirst();
    }

    private static RefusalException refusal(Issue issue, String reason) {
        return new RefusalException("Cannot promote issue " + IssueGraph.name(issue) + ": " + reason);
    }
}
