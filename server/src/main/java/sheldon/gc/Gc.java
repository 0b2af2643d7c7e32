package sheldon.gc;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sheldon.git.Branches;
import sheldon.git.Commits;
import sheldon.git.Git;
import sheldon.git.Project;
import sheldon.git.WorktreeList;
import sheldon.git.Worktrees;
import sheldon.io.Disk;
import sheldon.io.DisplayText;
import sheldon.mission.Missions;
import sheldon.mission.state.EventKind;
import sheldon.mission.state.Mission;
import sheldon.mission.state.MissionList;
import sheldon.mission.state.MissionSummary;
import sheldon.mission.state.Push;
import sheldon.mission.state.ShortIds;

/** Finds what ended missions have left in the repository, and deletes exactly what it found. */
public final class Gc {
    private final Project project;
    private final Missions missions;
    private final Path currentFolder;
    private final Worktrees worktrees;

    /**
     * What was found, and what became of it.
     *
     * @param recent branches and saved tips of missions that ended too lately to be listed
     * @param orphans refs that are named for no mission that can be read here, and so are left alone
     * @param failures what git would not delete
     */
    public record Result(
            boolean applied,
            int days,
            List<Leftover> items,
            long recent,
            List<String> orphans,
            List<String> failures) {}

    public Gc(Project project, Missions missions, Path currentFolder) {
        this.project = project;
        this.missions = missions;
        this.currentFolder = Disk.real(currentFolder);
        this.worktrees = new Worktrees(project);
    }

    /** Changes nothing. The marked items come last. */
    public Result survey(int days, boolean mergedOnly, Instant now) {
        Instant cutoff = now.minus(Duration.ofDays(days));
        MissionList listing = missions.all();
        List<MissionRefs.Ref> refs = new MissionRefs(project.git()).all(listing.missions());
        var known = listing.missions().stream().collect(Collectors.toMap(MissionSummary::id, mission -> mission));
        Set<String> live = missions.live().stream().map(Mission::id).collect(Collectors.toSet());
        Predicate<MissionSummary> stale = mission ->
                mission.phase().hasEnded() && !mission.updatedAt().isAfter(cutoff) && !live.contains(mission.id());

        // The lock is a file, and a project with no mission is not written to.
        List<WorktreeList.Checkout> checkouts =
                known.isEmpty() ? List.of() : worktrees.exclusively(() -> WorktreeList.of(project.git()));
        var items = new ArrayList<>(worktreesOf(listing.missions().stream().filter(stale), checkouts));
        var orphans = new ArrayList<String>();
        long recent = 0;
        for (MissionRefs.Ref ref : refs) {
            MissionSummary mission = known.get(ref.missionId());
            if (mission == null) {
                orphans.add(ref.name());
            } else if (stale.test(mission)) {
                Leftover item = Leftover.of(ref.kind(), ref.name(), ref.commit(), mission);
                items.add(
                        isInUse(ref, cutoff)
                                ? item.keep("it has had commits in the last " + DisplayText.count(days, "day"))
                                : item);
            } else if (mission.phase().hasEnded()) {
                recent++;
            }
        }

        var unmerged = new UnmergedCommitCounter(
                project.git(),
                listing.missions(),
                items.stream()
                        .map(Leftover::commit)
                        .filter(commit -> !commit.matches("0*"))
                        .collect(Collectors.toSet()));
        items.replaceAll(item -> item.withUnmerged(unmerged.behind(item.commit())));
        items.replaceAll(item -> item.unmerged() > 0 && hasLanded(item) ? item.withUnmerged(0) : item);
        items.replaceAll(item -> mergedOnly && item.isMarked() ? item.keep("--merged-only was given") : item);
        keepBases(items, listing);
        keepCheckedOut(items, checkouts);
        items.sort(Comparator.comparing(Leftover::isMarked)
                .thenComparing(Leftover::endedAt)
                .thenComparing(Leftover::missionId)
                .thenComparing(Leftover::kind));
        return new Result(false, days, items, recent, orphans, List.of());
    }

    /** Deletes those of a survey's items that are not kept, and that have not changed since. */
    public Result apply(Result survey) {
        if (survey.items().isEmpty()) {
            return new Result(true, survey.days(), List.of(), survey.recent(), survey.orphans(), List.of());
        }
        var items = new ArrayList<>(survey.items());
        var failures = new ArrayList<String>();
        // Written first, so that the hash outlives a crash and a terminal's scrollback.
        items.stream()
                .filter(item -> item.goes() && item.unmerged() > 0)
                .forEach(item ->
                        missions.folder(item.missionId()).log(EventKind.GC, item.name() + " at " + item.commit()));
        items.replaceAll(item -> item.goes() && !isRef(item) ? removeWorktree(item, failures) : item);
        worktrees.exclusively(() -> {
            keepCheckedOut(items, WorktreeList.of(project.git()));
            List<Leftover> refs =
                    items.stream().filter(item -> item.goes() && isRef(item)).toList();
            new MissionRefs(project.git()).delete(refs).ifPresent(why -> {
                failures.add("No branch or saved tip was deleted: " + why + "\nFix that, then run gc again.");
                items.replaceAll(item -> isRef(item) ? item.keep("git refused") : item);
            });
            return refs;
        });
        return new Result(true, survey.days(), items, survey.recent(), survey.orphans(), failures);
    }

    private List<Leftover> worktreesOf(Stream<MissionSummary> stale, List<WorktreeList.Checkout> checkouts) {
        var byFolder = new HashMap<Path, WorktreeList.Checkout>();
        checkouts.forEach(checkout -> byFolder.put(checkout.folder(), checkout));
        return stale.flatMap(mission -> {
                    var own = missions.folder(mission.id());
                    Path folder = byFolder.containsKey(own.oldWorktree()) ? own.oldWorktree() : own.worktree();
                    return new LeftWorktree(project, mission, folder)
                            .judge(byFolder.get(folder), currentFolder).stream();
                })
                .toList();
    }

    /** After a squash, or a landing on a remote, no local branch has the commits whose work has landed. */
    private boolean hasLanded(Leftover item) {
        Mission mission = missions.get(item.missionId());
        Commits history = project.commits();
        return mission.mergeCommit()
                        .filter(landed -> history.contains(mission.baseRef().orElse("HEAD"), landed))
                        .isPresent()
                && Stream.concat(
                                mission.handedOff().stream(),
                                mission.pushes().stream().map(Push::commit))
                        .anyMatch(landed -> history.contains(landed, item.commit()));
    }

    /** Whether someone has lately gone on working on the branch after its mission ended. */
    private boolean isInUse(MissionRefs.Ref ref, Instant cutoff) {
        if (ref.kind() != Leftover.Kind.BRANCH || !ref.committedAt().isAfter(cutoff)) {
            return false;
        }
        String last = missions.get(ref.missionId()).json().path("last_tip").asText(ref.commit());
        return !last.equals(ref.commit());
    }

    private void keepBases(List<Leftover> items, MissionList listing) {
        ShortIds ids = ShortIds.of(listing);
        var reasons = new HashMap<String, String>();
        for (MissionSummary mission : listing.unfinished()) {
            missions.get(mission.id())
                    .baseBranch()
                    .ifPresent(base -> reasons.put(
                            Branches.ref(base), "it is the base of the unfinished mission " + ids.cut(mission.id())));
        }
        keep(items, reasons);
    }

    /** A worktree that goes no longer holds its branch. */
    private void keepCheckedOut(List<Leftover> items, List<WorktreeList.Checkout> checkouts) {
        Set<String> going =
                items.stream().filter(Leftover::goes).map(Leftover::name).collect(Collectors.toSet());
        var reasons = new HashMap<String, String>();
        for (WorktreeList.Checkout checkout : checkouts) {
            String folder = project.relative(checkout.folder());
            if (checkout.branch() != null && !going.contains(folder)) {
                reasons.put(
                        Branches.ref(checkout.branch()),
                        "it is checked out " + (folder.isEmpty() ? "here" : "in " + folder));
            }
        }
        keep(items, reasons);
    }

    private static void keep(List<Leftover> items, Map<String, String> reasonsByName) {
        items.replaceAll(item -> Optional.ofNullable(reasonsByName.get(item.name()))
                .map(item::keep)
                .orElse(item));
    }

    /** Without --force, so that git too refuses one that has become dirty. */
    private Leftover removeWorktree(Leftover item, List<String> failures) {
        Git git = project.git();
        Path folder = project.root().resolve(item.name());
        return worktrees.exclusively(() -> {
            if (WorktreeList.of(git).stream()
                    .noneMatch(now -> now.folder().equals(folder) && now.head().equals(item.commit()))) {
                return item.keep("it has changed since it was listed");
            }
            Optional<String> refusal = worktrees.removeIfClean(folder);
            if (refusal.isEmpty()) {
                return item;
            }
            failures.add(item.name() + " was not removed: " + refusal.get() + "\nFix that, then run gc again.");
            return item.keep("git refused");
        });
    }

    private static boolean isRef(Leftover item) {
        return item.kind() != Leftover.Kind.WORKTREE;
    }
}
