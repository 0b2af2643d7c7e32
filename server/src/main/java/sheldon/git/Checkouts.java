package sheldon.git;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheldon.io.Text;

/** The repository's work trees, read in one go for callers that ask about many branches. */
public final class Checkouts {
    private static final String HEADS = Branches.ref("");

    private Checkouts() {}

    /**
     * A work tree that git has a record of; its folder may be gone.
     *
     * @param branch checked out there, or being rebased or bisected
     */
    public record Checkout(
            Path folder, String head, @Nullable String branch, boolean locked) {}

    public static List<Checkout> of(Git git) {
        return Stream.of(git.run("worktree", "list", "--porcelain", "-z").split("\0\0", 0))
                .map(Checkouts::parse)
                .toList();
    }

    private static Checkout parse(String record) {
        var fields = new HashMap<String, String>();
        for (String field : Git.split(record)) {
            String[] parts = field.split(" ", 2);
            fields.put(parts[0], parts.length > 1 ? parts[1] : "");
        }
        Path folder = Path.of(Objects.requireNonNull(fields.get("worktree")));
        String branch = Optional.ofNullable(fields.get("branch"))
                .or(() -> returnsTo(folder))
                .map(name -> name.startsWith(HEADS) ? name.substring(HEADS.length()) : name)
                .orElse(null);
        return new Checkout(folder, fields.getOrDefault("HEAD", ""), branch, fields.containsKey("locked"));
    }

    private static Optional<String> returnsTo(Path folder) {
        return Stream.of("rebase-merge/head-name", "rebase-apply/head-name", "BISECT_START")
                .filter(file -> Files.exists(folder.resolve(".git")))
                .flatMap(file -> Text.readIfPresent(Project.gitFolder(folder).resolve(file)).stream())
                .map(String::strip)
                .findFirst();
    }
}
