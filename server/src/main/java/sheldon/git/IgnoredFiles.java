package sheldon.git;

import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sheldon.io.EnvironmentException;
import sheldon.io.Exec;

/** Asks git which files it ignores in a work tree. */
public final class IgnoredFiles {
    private final Git git;

    public IgnoredFiles(Git git) {
        this.git = git;
    }

    /** The ignored files that these patterns, written as in .gitignore, match. */
    public List<String> matching(List<String> patterns) {
        String[] command = Stream.concat(
                        Stream.of("ls-files", "-z", "--others", "--ignored"),
                        patterns.stream().map(pattern -> "--exclude=" + pattern))
                .toArray(String[]::new);
        return among(git.fields(command).stream()
                .filter(path -> !path.endsWith("/") && !Project.isOwn(path))
                .toList());
    }

    /** Those of the paths that git would ignore. They need not exist, and a tracked file is never ignored. */
    public List<String> among(Collection<String> paths) {
        if (paths.isEmpty()) {
            return List.of();
        }
        // The leading ./ keeps a name that starts with a colon from being read as a pattern.
        String input = paths.stream().map(path -> "./" + path + "\0").collect(Collectors.joining());
        Exec.Result result = git.attemptWith(input, "check-ignore", "-z", "--stdin");
        if (!result.ok() && result.exit() != 1) {
            throw new EnvironmentException("git cannot tell what it ignores in " + git.folder() + ": " + git.why(result)
                    + "\nFix that, then try again.");
        }
        return Git.split(result.out()).stream().map(path -> path.substring(2)).toList();
    }
}
