package sheldon.mission.lifecycle;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import sheldon.git.Commit;
import sheldon.git.Project;
import sheldon.git.Status;
import sheldon.git.WorkingCopy;
import sheldon.io.Disk;
import sheldon.io.DisplayText;
import sheldon.io.EnvironmentException;
import sheldon.io.FileVersion;
import sheldon.io.RefusalException;
import sheldon.io.TextFiles;
import sheldon.mission.state.Isolation;
import sheldon.mission.state.Mission;
import sheldon.mission.state.StepResult;
import sheldon.mission.state.Transition;
import sheldon.mission.store.LockedMission;
import sheldon.mission.workspace.ShellEdits;
import sheldon.mission.workspace.UserFileFilter;
import sheldon.mission.workspace.Workspace;
import sheldon.mission.workspace.WorkspaceFolder;
import sheldon.proof.FileOwnership;
import sheldon.proof.signal.ConflictMarker;
import sheldon.scan.Secrets;

/** Commits what the Worker wrote, and nothing else, and puts the commit up for validation. */
public final class Handoff {

    private record Committed(String commit, List<String> files) {}

    private final LockedMission locked;
    private final Mission mission;
    private final Project project;
    private final WorkspaceFolder place;
    private final Workspace workspace;
    private final UserFileFilter userFiles;
    private final BranchCheck branchCheck;
    private final List<String> warnings = new ArrayList<>();
    private final Set<String> byShell = new TreeSet<>();

    Handoff(
            LockedMission locked,
            Project project,
            WorkspaceFolder place,
            Workspace workspace,
            UserFileFilter userFiles,
            BranchCheck branchCheck) {
        this.locked = locked;
        this.project = project;
        this.place = place;
        this.workspace = workspace;
        this.userFiles = userFiles;
        this.branchCheck = branchCheck;
        this.mission = locked.state();
    }

    public StepResult<HandedOff> run(WorkReport report) {
        locked.require(Transition.HAND_OFF);
        locked.requireWritable();
        Committed work;
        try {
            work = commitAndCheck(report);
        } catch (RefusalException e) {
            throw warnings.isEmpty() ? e : new RefusalException(e.getMessage() + "\n" + String.join("\n", warnings));
        }
        if (!byShell.isEmpty()) {
            warnings.add(
                    "Committed with the work, as changes made through the shell: " + DisplayText.list(byShell) + ".");
        }
        String commit = work.commit();
        project.branches().keepHandedOff(commit);
        warnings.addAll(locked.takeNotes());

        Path summary = locked.folder().numbered("handoffs", mission.handoffCount() + 1, ".md");
        Disk.write(summary, report.markdown());
        locked.edit().recordHandoff(commit, project.relative(summary), report.inShort());
        if (report.blocked()) {
            locked.edit().unseal();
            locked.move(
                    Transition.BLOCK,
                    "The Worker is blocked: "
                            + DisplayText.cut(Secrets.mask(report.summary().strip()), 2000),
                    report.markdown());
            locked.notice("is blocked and needs you");
        } else {
            locked.move(Transition.HAND_OFF, null, Commit.brief(commit));
        }
        return locked.result(new HandedOff(commit, project.relative(summary), work.files(), warnings));
    }

    private Committed commitAndCheck(WorkReport report) {
        Status status = workspace.requireOnBranch();
        List<String> unstaged = userFiles.unstage(status);
        if (!unstaged.isEmpty()) {
            warnings.add("Unstaged, since they are the person's or Sheldon's: " + DisplayText.list(unstaged) + ".");
            status = workspace.requireOnBranch();
        }
        WorkingCopy tree = place.tree();
        if (report.blocked() && status.conflicts().stream().anyMatch(this::hasMarkers)) {
            tree.callOff(List.of());
            warnings.add("The unresolved merge is called off. The next approval brings the base in again.");
            status = tree.status();
        }
        boolean merging = tree.isMerging();
        List<String> files = workersFiles(status, merging);
        List<FileVersion> written = versions(files);
        boolean committed = commit(tree, status, files, merging, report);
        try {
            if (!versions(files).equals(written)) {
                // What a commit hook makes of the Worker's files is still the Worker's.
                byShell.forEach(locked.folder()::touch);
                refuseHookEdits(tree);
            }
            return new Committed(branchCheck.run(report.blocked(), warnings), files);
        } catch (RefusalException e) {
            if (merging) {
                warnings.add("The merge of the base is committed.");
            } else if (committed && !branchCheck.hasRebuilt()) {
                tree.undoCommit(files);
            }
            throw e;
        }
    }

    private List<FileVersion> versions(List<String> files) {
        return files.stream().map(place.root()::resolve).map(FileVersion::of).toList();
    }

    /** A formatter that does not stage its changes would stop the Validator, who cannot commit them. */
    private void refuseHookEdits(WorkingCopy tree) {
        List<String> edits = tree.status().edits();
        if (!edits.isEmpty()) {
            throw locked.refusal("a commit hook changed " + DisplayText.list(edits)
                    + " and left that out of the commit. Look at the changes, then hand off again.");
        }
    }

    /** The dirty files that are the Worker's. Any other is contamination. */
    private List<String> workersFiles(Status status, boolean merging) {
        Set<String> touched = locked.folder().touched(place.root());
        FileOwnership ownership = locked.sealed().ownership().get();
        Set<String> incoming = place.tree().incoming();
        var files = new TreeSet<String>();
        var others = new TreeSet<>(ownership.strays(place.root(), status));
        status.untracked().stream().filter(touched::contains).forEach(files::add);
        for (Status.Entry entry : status.changed()) {
            boolean fromTheMerge = entry.conflicted() || (entry.file() == '.' && incoming.contains(entry.path()));
            (touched.contains(entry.path()) || fromTheMerge ? files : others).add(entry.path());
        }
        others.removeIf(path -> files.contains(path) || Project.isOwn(path));
        byShell.addAll(changedByShell(others, status));
        files.addAll(byShell);
        others.removeAll(byShell);
        if (!others.isEmpty()) {
            throw locked.refusal(
                    "contamination. These files are uncommitted, and the Worker is not known to have written them: "
                            + DisplayText.list(others)
                            + ". If they are part of the work, `git add` and commit them by name. If the Worker made them by accident, remove them."
                            + " If they are the person's, ask the person to put them aside. Then hand off again.");
        }
        List<String> unresolved =
                status.conflicts().stream().filter(this::hasMarkers).toList();
        if (!unresolved.isEmpty()) {
            throw locked.refusal("conflict markers remain in " + DisplayText.list(unresolved)
                    + ". Resolve them, then hand off again. If you cannot, hand off as blocked.");
        }
        List<String> theirs = userFiles.among(files);
        if (!theirs.isEmpty() && !merging) {
            warnings.add("Not committed, since they are the person's or Sheldon's: " + DisplayText.list(theirs) + ".");
        }
        theirs.forEach(files::remove);
        byShell.retainAll(files);
        return List.copyOf(files);
    }

    /** Only the Worker works in a mission's worktree. A repository inside the workspace is never committed unasked. */
    private Set<String> changedByShell(Set<String> uncommitted, Status status) {
        var files = new TreeSet<>(uncommitted);
        files.removeIf(path -> path.endsWith("/"));
        status.changed().stream()
                .filter(Status.Entry::submodule)
                .map(Status.Entry::path)
                .forEach(files::remove);
        if (mission.isolation() == Isolation.CHECKOUT) {
            files.retainAll(new ShellEdits(locked.folder(), place.tree()).files());
        }
        return files;
    }

    private boolean commit(WorkingCopy tree, Status status, List<String> files, boolean merging, WorkReport report) {
        if (files.isEmpty() && !merging) {
            return false;
        }
        tree.stage(status, files);
        // A file that was staged and then put back as it was leaves nothing to commit.
        boolean restaged = status.changed().stream().anyMatch(entry -> entry.isStaged() && entry.file() != '.');
        if (restaged && !merging && tree.status().edits().isEmpty()) {
            return false;
        }
        boolean ownStaged =
                status.changed().stream().anyMatch(entry -> entry.isStaged() && Project.isOwn(entry.path()));
        String subject = DisplayText.line(
                        Secrets.mask(
                                report.summary().strip().lines().findFirst().orElse("")),
                        72)
                .replace("Sheldon-Mission:", "Mission");
        tree.commit(subject, ownStaged && !merging ? files : List.of());
        return true;
    }

    private boolean hasMarkers(String path) {
        Path file = place.root().resolve(path);
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (BufferedReader reader = TextFiles.stream(Files.newInputStream(file))) {
            return reader.lines().anyMatch(ConflictMarker::isOne);
        } catch (IOException e) {
            throw EnvironmentException.of("read", file, e);
        }
    }
}
