package sheldon.git;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sheldon.io.FileVersion;
import sheldon.io.TextFiles;

/**
 * What {@code git status} does not show.
 *
 * @param edited files that differ behind an assume-unchanged or skip-worktree bit
 * @param absent files left out of the work tree, as a sparse checkout does
 * @param folders untracked folders, the empty ones too
 * @param sparsePatterns the sparse checkout's patterns, where files are absent
 * @param index every tracked path
 * @param plainIndex the version of the index file, if no entry in it has one of those bits
 */
public record HiddenChanges(
        List<String> edited,
        List<String> absent,
        List<String> folders,
        String sparsePatterns,
        List<IndexEntry> index,
        @Nullable FileVersion plainIndex) {

    static HiddenChanges read(Git git) {
        var edited = new ArrayList<String>();
        var absent = new ArrayList<String>();
        var folders = new ArrayList<String>();
        var index = new ArrayList<IndexEntry>();
        FileVersion plainIndex = indexVersion(git);
        for (String field :
                git.fields("ls-files", "-z", "-v", "--stage", "--others", "--directory", "--exclude-standard")) {
            char tag = field.charAt(0);
            if (tag == '?') {
                if (field.endsWith("/")) {
                    folders.add(field.substring(2));
                }
                continue;
            }
            IndexEntry entry = IndexEntry.parse(field);
            index.add(entry);
            if (tag == 'S' || Character.isLowerCase(tag)) {
                plainIndex = null;
                if (!Files.exists(git.folder().resolve(entry.path()), LinkOption.NOFOLLOW_LINKS)) {
                    (tag == 'h' ? edited : absent).add(entry.path());
                } else if (!holds(git, entry)) {
                    edited.add(entry.path());
                }
            }
        }
        String patterns = absent.isEmpty()
                ? ""
                : TextFiles.readIfPresent(Project.gitFolder(git.folder()).resolve("info/sparse-checkout"))
                        .orElse("");
        edited.removeIf(Project::isOwn);
        return new HiddenChanges(edited, absent, folders, patterns, index, plainIndex);
    }

    /** Git replaces the index file at every change, so one that had no such bit, and is still there, hides no edit. */
    boolean stillHidesNothing(Git git) {
        return indexVersion(git).equals(plainIndex);
    }

    private static FileVersion indexVersion(Git git) {
        return FileVersion.of(Project.gitFolder(git.folder()).resolve("index"));
    }

    private static boolean holds(Git git, IndexEntry entry) {
        Path file = git.folder().resolve(entry.path());
        if (entry.isFile()) {
            return Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS) && entry.isAsCheckedOut(git);
        }
        if (entry.isSubmodule()) {
            return !Files.exists(file.resolve(".git"))
                    || git.in(file).attempt("rev-parse", "HEAD").out().strip().equals(entry.blob());
        }
        try {
            return Files.readSymbolicLink(file).toString().equals(git.run("cat-file", "blob", entry.blob()));
        } catch (IOException e) {
            return false;
        }
    }
}
