package sheldon.git;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import sheldon.io.Text;

/**
 * What {@code git status} does not show.
 *
 * @param edited files that differ behind an assume-unchanged or skip-worktree bit
 * @param absent files left out of the work tree, as a sparse checkout does
 * @param folders untracked folders, the empty ones too
 * @param sparsePatterns the sparse checkout's patterns, where files are absent
 */
public record Unseen(List<String> edited, List<String> absent, List<String> folders, String sparsePatterns) {
    static Unseen read(Git git) {
        var edited = new ArrayList<String>();
        var absent = new ArrayList<String>();
        var folders = new ArrayList<String>();
        for (String field :
                git.fields("ls-files", "-z", "-v", "--stage", "--others", "--directory", "--exclude-standard")) {
            char tag = field.charAt(0);
            if (tag == '?') {
                if (field.endsWith("/")) {
                    folders.add(field.substring(2));
                }
            } else if (tag == 'S' || Character.isLowerCase(tag)) {
                String path = field.substring(field.indexOf('\t') + 1);
                String[] entry = field.split(" ", 4);
                if (!Files.exists(git.folder().resolve(path), LinkOption.NOFOLLOW_LINKS)) {
                    (tag == 'h' ? edited : absent).add(path);
                } else if (!holds(git, path, entry[1], entry[2])) {
                    edited.add(path);
                }
            }
        }
        String patterns = absent.isEmpty()
                ? ""
                : Text.readIfPresent(Project.gitFolder(git.folder()).resolve("info/sparse-checkout"))
                        .orElse("");
        return new Unseen(edited.stream().filter(path -> !Project.isOwn(path)).toList(), absent, folders, patterns);
    }

    private static boolean holds(Git git, String path, String mode, String blob) {
        Path file = git.folder().resolve(path);
        try {
            return switch (mode) {
                case "120000" -> Files.readSymbolicLink(file).toString().equals(git.run("cat-file", "blob", blob));
                case "160000" ->
                    git.in(file).attempt("rev-parse", "HEAD").out().strip().equals(blob);
                default ->
                    !Files.isSymbolicLink(file)
                            && git.attempt("hash-object", "--", path)
                                    .out()
                                    .strip()
                                    .equals(blob);
            };
        } catch (IOException e) {
            return false;
        }
    }
}
