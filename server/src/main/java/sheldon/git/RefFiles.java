package sheldon.git;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import sheldon.io.TextFiles;

/**
 * Reads a ref from its own file, which outranks a packed one, to spare the start of git. Where there is no such file, as
 * with reftable, the caller asks git.
 */
final class RefFiles {
    private static final Pattern HASH = Pattern.compile("\\p{XDigit}{40}|\\p{XDigit}{64}");

    private RefFiles() {}

    static boolean areUsed(Git git) {
        return !Files.exists(Project.commonGitFolder(git.folder()).resolve("reftable"));
    }

    static boolean isHash(String name) {
        return HASH.matcher(name).matches();
    }

    /** The commit that a hash or a ref's full name stands for. */
    static Optional<String> commit(Git git, String name) {
        return Optional.of(name)
                .filter(HASH.asMatchPredicate())
                .or(() -> text(git, name).filter(HASH.asMatchPredicate()));
    }

    /** The branch that HEAD names. */
    static Optional<String> branch(Git git) {
        String prefix = "ref: " + Branches.ref("");
        return text(git, "HEAD").filter(text -> text.startsWith(prefix)).map(text -> text.substring(prefix.length()));
    }

    /** The folder that has a ref and its log: HEAD and its like belong to one work tree. */
    static Path folderOf(Git git, String name) {
        return name.startsWith("refs/") ? Project.commonGitFolder(git.folder()) : Project.gitFolder(git.folder());
    }

    private static Optional<String> text(Git git, String name) {
        Path file = folderOf(git, name).resolve(name);
        return areUsed(git) && Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
                ? TextFiles.readIfPresent(file).map(String::strip)
                : Optional.empty();
    }
}
