package sheldon.git;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import sheldon.io.Disk;
import sheldon.io.Exec;
import sheldon.io.RefusalException;

/** Brings submodules to the commits that the index names. Each moves as any work tree does, under the guard. */
final class Submodules {
    private final Git git;
    private final Path usersCopy;

    /** The same folder in the user's checkout is the first source of commits, so that no remote needs to be in reach. */
    Submodules(Git git, Path usersCopy) {
        this.git = git;
        this.usersCopy = usersCopy;
    }

    /** Without {@code initialise}, only those that are in use, and with no fetch. */
    void update(boolean initialise, Predicate<String> staying) {
        if (!Files.exists(git.folder().resolve(".gitmodules"))) {
            return;
        }
        Map<String, String> names = namesByPath();
        for (String field : git.fields("ls-files", "-z", "-v", "--stage")) {
            IndexEntry entry = IndexEntry.parse(field);
            String name = names.get(entry.path());
            if (entry.isSubmodule() && name != null && field.charAt(0) != 'M' && !staying.test(entry.path())) {
                update(entry, name, initialise);
            }
        }
    }

    private void update(IndexEntry entry, String name, boolean initialise) {
        Git inside = git.in(git.folder().resolve(entry.path()));
        Path source = usersCopy.resolve(entry.path());
        if (Disk.list(inside.folder()).isEmpty()) {
            fill(entry.path(), name, source, initialise);
        }
        if (!Files.exists(inside.folder().resolve(".git"))) {
            return;
        }
        if (!Head.of(inside).commit().equals(entry.blob())) {
            if (initialise && !has(inside, entry.blob())) {
                fetch(inside, source, entry.blob());
            }
            if (!has(inside, entry.blob())) {
                throw new RefusalException("The submodule " + inside.folder() + " lacks commit "
                        + Commit.brief(entry.blob()) + ". Fetch it there, then try again.");
            }
            new WorkingCopy(inside).detachAt(entry.blob());
        }
        new Submodules(inside, source).update(initialise, path -> false);
    }

    /** The folder is empty, so nothing in it is at risk. */
    private void fill(String path, String name, Path source, boolean initialise) {
        boolean finished = initialise
                ? cloneFrom(source, path, name)
                : !Files.isDirectory(
                        Project.gitFolder(git.folder()).resolve("modules").resolve(name));
        if (finished) {
            return;
        }
        Exec.Result result = new Guard(git)
                .attempt(
                        AtRisk.NOTHING,
                        "",
                        "--literal-pathspecs",
                        "submodule",
                        "update",
                        "-q",
                        initialise ? "--init" : "--no-fetch",
                        "--",
                        path);
        if (!result.ok()) {
            throw new RefusalException("git could not check out the submodule " + path + " in " + git.folder() + ": "
                    + git.why(result) + "\nFix that, then try again.");
        }
    }

    /** The clone's remote is then the one that the source has. */
    private boolean cloneFrom(Path source, String path, String name) {
        if (!Files.exists(source.resolve(".git"))) {
            return false;
        }
        Git local = git.withSetting("protocol.file.allow", "always")
                .withSetting("submodule." + name + ".url", source.toString())
                .withSetting("submodule." + name + ".active", "true");
        boolean done = new Guard(local)
                .attempt(AtRisk.NOTHING, "", "--literal-pathspecs", "submodule", "update", "-q", "--", path)
                .ok();
        Exec.Result url = git.in(source).attempt("config", "remote.origin.url");
        if (url.ok() && Files.exists(git.folder().resolve(path).resolve(".git"))) {
            git.in(git.folder().resolve(path))
                    .run("config", "remote.origin.url", url.out().strip());
        }
        return done;
    }

    private static void fetch(Git inside, Path source, String commit) {
        if (!Files.exists(source.resolve(".git"))
                || !inside.attempt("fetch", "-q", source.toString(), commit).ok()) {
            inside.attempt("fetch", "-q");
        }
        if (!has(inside, commit)) {
            inside.attempt("fetch", "-q", "origin", commit);
        }
    }

    private static boolean has(Git inside, String commit) {
        return inside.attempt("cat-file", "-e", commit + "^{commit}").ok();
    }

    private Map<String, String> namesByPath() {
        var names = new HashMap<String, String>();
        for (String entry : Git.split(
                git.attempt("config", "-z", "--file", ".gitmodules", "--get-regexp", "^submodule\\..*\\.path$")
                        .out())) {
            String[] parts = entry.split("\n", 2);
            names.put(parts[parts.length - 1], parts[0].replaceAll("^submodule\\.|\\.path$", ""));
        }
        return names;
    }
}
