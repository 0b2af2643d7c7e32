package sheldon.proof;

import java.util.List;
import sheldon.git.Change;
import sheldon.git.Git;
import sheldon.git.TreeFiles;
import sheldon.io.DisplayText;
import sheldon.io.ParseException;
import sheldon.io.RefusalException;

/** The proof files in a commit's tree. */
public final class ProofFiles {
    private final TreeFiles files;
    private final String commit;

    public ProofFiles(Git git, String commit) {
        this.files = new TreeFiles(git);
        this.commit = commit;
    }

    /** The proof files that these changes add or edit. */
    static List<String> written(List<Change> changes) {
        return changes.stream()
                .filter(change -> change.kind() != Change.Kind.DELETED)
                .map(Change::path)
                .filter(ProofFile::isAt)
                .toList();
    }

    /** Their paths, oldest mission first. */
    public List<String> paths() {
        return files.list(commit, ProofFile.FOLDER).stream()
                .map(TreeFiles.TreeEntry::path)
                .filter(ProofFile::isAt)
                .toList();
    }

    /** Refuses a damaged file by its name. */
    public ProofFile read(String path) {
        try {
            return ProofFile.parse(path, files.text(files.find(commit, path).orElseThrow()));
        } catch (ParseException e) {
            throw new RefusalException(
                    "The proof file " + DisplayText.line(path, 200) + " is damaged (" + e.getMessage()
                            + "), so it proves nothing. Restore it from git's history, or revise the mission to have it written again.");
        }
    }

    /** The commit that brought the file's present text to this line of history. */
    public String arrival(String path) {
        return files.arrival(commit, path).orElse(commit);
    }
}
