package sheldon.git;

import java.util.Optional;
import sheldon.io.Exec;

/** Who the user is to git. */
public final class Identity {
    private Identity() {}

    /** The name and mail address that commits get; empty where git could not make a commit. */
    public static Optional<String> of(Git git) {
        Exec.Result author = git.attempt("var", "GIT_AUTHOR_IDENT");
        return author.ok() && git.attempt("var", "GIT_COMMITTER_IDENT").ok()
                ? Optional.of(author.out().substring(0, author.out().lastIndexOf('>') + 1))
                : Optional.empty();
    }
}
