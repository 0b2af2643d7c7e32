package sheldon.mission;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import sheldon.contract.Config;
import sheldon.git.Branches;
import sheldon.git.Commit;
import sheldon.git.Project;
import sheldon.git.Status;
import sheldon.git.WorkTree;
import sheldon.io.Disk;
import sheldon.io.Exec;
import sheldon.io.Fault;
import sheldon.io.Refusal;
import sheldon.io.Text;
import sheldon.io.Words;
import sheldon.proof.Inspection;
import sheldon.proof.Proof;
import sheldon.proof.Surroundings;
import sheldon.scan.Secrets;

/** Commits what the Worker wrote, and nothing else, and puts the commit up for validation. */
final class Handoff {
    private static final Pattern CONFLICT_MARKER = Pattern.compile("^(<{7}|>{7})( |$)");

    private final Step step;
    private final Mission mission;
    private final Workspace workspace;
    private final List<String> warnings = new ArrayList<>();

    Handoff(Step step) {
        this.step = step;
        this.mission = step.mission;
        this.workspace = step.workspace();
    }

    Outcome<HandedOff> run(WorkReport report) {
        step.require(Phase.IMPLEMENTING, Phase.HANDED_OFF);
        step.requireWritable();
        Status status = workspace.requireOnBranch();
        var sweep = new Sweep(step);
        if (sweep.unstage(status)) {
            status = workspace.requireOnBranch();
        }
        WorkTree tree = workspace.tree();
        boolean merging = tree.isMerging();
        List<String> files = workersFiles(status, merging);
        boolean committed = commit(tree, status, files, merging, report);
        String commit;
        try {
            commit = vet(sweep, report.blocked());
        } catch (Refusal e) {
            if (committed && !merging) {
                tree.git().run("reset", "-q", "--soft", "HEAD^");
                tree.unstage(files);
            }
            throw e;
        }
        Path summary =
                step.folder.numbered("handoffs", mission.value(Key.HANDOFFS).size() + 1, ".md");
        Disk.write(summary, report.markdown());
        report.addTo(mission.pass(Role.WORKER, Role.ORCHESTRATOR, step.project.relative(summary))
                .put("commit", commit));
        mission.set(Key.HANDED_OFF, commit).clear(Key.NEEDS_BASE);
        if (report.blocked()) {
            mission.clear(Key.SEAL)
                    .moveTo(
                            Phase.CONTRACT_REVIEW,
                            "The Worker is blocked: "
                                    + Words.cut(Secrets.mask(report.summary().strip()), 2000));
            step.save("blocked", report.markdown());
            step.notice("is blocked and needs you");
        } else {
            mission.moveTo(Phase.HANDED_OFF, null);
            step.save("handed_off", Commit.brief(commit));
        }
        return step.outcome(new HandedOff(commit, step.project.relative(summary), files, warnings));
    }

    /** The dirty files that are the Worker's. Any other is contamination. */
    private List<String> workersFiles(Status status, boolean merging) {
        Set<String> touched = step.folder.touched(workspace.root());
        Surroundings surroundings = step.vault.surroundings().get();
        var files = new TreeSet<String>();
        var others = new TreeSet<>(surroundings.strays(workspace.root(), status));
        status.untracked().stream().filter(touched::contains).forEach(files::add);
        for (Status.Entry entry : status.changed()) {
            boolean fromTheMerge = merging && (entry.conflicted() || entry.file() == '.');
            (touched.contains(entry.path()) || fromTheMerge ? files : others).add(entry.path());
        }
        others.removeIf(path -> files.contains(path) || Project.isOwn(path));
        if (!others.isEmpty()) {
            throw step.refusal(
                    "contamination. These files are uncommitted, and the Worker is not known to have written them: "
                            + Words.list(others)
                            + ". If they are part of the work, `git add` and commit them by name. If the Worker made them by accident, remove them."
                            + " If they are the person's, ask the person to stash or move them. Then hand off again.");
        }
        List<String> unresolved = status.changed().stream()
                .filter(Status.Entry::conflicted)
                .map(Status.Entry::path)
                .filter(this::hasMarkers)
                .toList();
        if (!unresolved.isEmpty()) {
            throw step.refusal(
                    "conflict markers remain in " + Words.list(unresolved) + ". Resolve them, then hand off again.");
        }
        List<String> theirs = files.stream()
                .filter(path -> surroundings.isNotTheMissions(workspace.root(), path))
                .toList();
        if (!theirs.isEmpty() && !merging) {
            warnings.add("Not committed, since they are the person's or Sheldon's: " + Words.list(theirs) + ".");
        }
        theirs.forEach(files::remove);
        return List.copyOf(files);
    }

    private boolean commit(WorkTree tree, Status status, List<String> files, boolean merging, WorkReport report) {
        if (files.isEmpty() && !merging) {
            return false;
        }
        tree.stage(files);
        // A file that was staged and then put back as it was leaves nothing to commit.
        boolean restaged = status.changed().stream().anyMatch(entry -> entry.isStaged() && entry.file() != '.');
        if (restaged && !merging && tree.status().edits().isEmpty()) {
            return false;
        }
        boolean ownStaged =
                status.changed().stream().anyMatch(entry -> entry.isStaged() && Project.isOwn(entry.path()));
        String subject = Words.line(
                        Secrets.mask(
                                report.summary().strip().lines().findFirst().orElse("")),
                        72)
                .replace("Sheldon-Mission:", "Mission");
        tree.commit(subject, ownStaged && !merging ? files : List.of());
        return true;
    }

    /** Refuses what must never land, and returns the commit to validate. */
    private String vet(Sweep sweep, boolean blocked) {
        Map<String, Branches.Tip> tips =
                step.branches().tips(mission.baseBranch().orElseThrow(), mission.branch());
        String base = Optional.ofNullable(tips.get(mission.baseBranch().orElseThrow()))
                .orElseGet(step::base)
                .commit();
        String tip = Objects.requireNonNull(tips.get(mission.branch())).commit();
        List<Commit> commits = step.history().log(tip, "^" + base);
        if (commits.stream().anyMatch(commit -> commit.hash().equals(mission.baseCommit()))) {
            throw step.refusal(
                    "its base was rewritten, and the branch would bring back commits that the base dropped. Commit the work,"
                            + " move it over with `git rebase --onto " + Commit.brief(base) + " "
                            + Commit.brief(mission.baseCommit()) + "`, and hand off again.");
        }
        String start = commits.stream().anyMatch(commit -> commit.parents().contains(base))
                ? base
                : step.history()
                        .mergeBase(base, tip)
                        .orElseThrow(
                                () -> step.refusal("the branch no longer shares history with its base. Reset it to "
                                        + Commit.brief(mission.baseCommit())
                                        + " with --soft, commit, and hand off again."));
        Inspection inspection = Inspection.of(step.project.git(), step.terms(), start, tip, commits);
        List<String> swept = sweep.among(inspection.changedPaths());
        if (!swept.isEmpty() && !changesConfig(swept, tip)) {
            tip = sweep.fromCommits(start, commits, swept);
            warnings.add("Taken out of the commits, since they are the person's or Sheldon's: " + Words.list(swept)
                    + ". The files are untouched.");
            inspection = Inspection.of(
                    step.project.git(), step.terms(), start, tip, step.history().log(tip, "^" + base));
        }
        Optional<String> refusal = inspection.refusal(start);
        if (refusal.isPresent()) {
            throw step.refusal("this work must not land.\n" + refusal.get());
        }
        noticeCommitsOnBase(base, inspection.isEmpty() && !blocked);
        if (inspection.isEmpty() && !blocked) {
            warnings.add("The branch changes nothing. The work belongs in " + workspace.root() + ".");
        }
        mission.set(Key.BASE_COMMIT, start);
        return tip;
    }

    /** The user's uncommitted config may have been swept up; a config that differs from the sealed one was edited. */
    private boolean changesConfig(List<String> swept, String tip) {
        if (!swept.contains(Config.PATH)) {
            return false;
        }
        Exec.Result committed = step.project.git().attempt("cat-file", "blob", tip + ":" + Config.PATH);
        return !Text.normalize(committed.out()).equals(step.terms().config().text());
    }

    /** The person may commit to the base at any time, so this refuses only where the mission has nothing to show. */
    private void noticeCommitsOnBase(String base, boolean branchIsEmpty) {
        if (base.equals(mission.baseCommit())) {
            return;
        }
        List<String> foreign =
                step.history().log("--first-parent", "-n", "50", base, "^" + mission.baseCommit()).stream()
                        .filter(commit -> !Proof.isClaimedBy(commit))
                        .map(commit -> Commit.brief(commit.hash()) + " \""
                                + Words.line(
                                        commit.message().lines().findFirst().orElse(""), 50) + "\"")
                        .toList();
        if (foreign.isEmpty()) {
            return;
        }
        String found = "the base branch " + mission.baseBranch().orElseThrow() + " has commits that no mission proved: "
                + Words.list(foreign) + ". If the Worker made one there by mistake, cherry-pick it in "
                + workspace.root() + " and tell the person, who decides about the base.";
        if (branchIsEmpty) {
            throw step.refusal(mission.branch() + " has no changes, while " + found);
        }
        warnings.add("Since this mission began, " + found);
        step.folder.log("base_commits", Words.list(foreign));
    }

    private boolean hasMarkers(String path) {
        Path file = workspace.root().resolve(path);
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (BufferedReader reader = Text.stream(Files.newInputStream(file))) {
            return reader.lines().anyMatch(CONFLICT_MARKER.asPredicate());
        } catch (IOException e) {
            throw Fault.of("read", file, e);
        }
    }
}
