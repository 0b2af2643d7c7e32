package sheldon.mission.landing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Optional;
import sheldon.contract.Config;
import sheldon.git.Change;
import sheldon.git.Diffs;
import sheldon.git.Project;
import sheldon.git.TreeFiles;
import sheldon.io.ParseException;
import sheldon.io.RefusalException;
import sheldon.io.TextFiles;
import sheldon.mission.state.Mission;
import sheldon.mission.state.Push;
import sheldon.proof.ForbiddenChanges;
import sheldon.proof.ProofFile;
import sheldon.scan.Secret;
import sheldon.scan.Secrets;

/** The one file in {@code .sheldon} that a mission's branch may have changed: its proof, as the server wrote it. */
public record OwnProofFile(Project project, Mission mission) {
    public String path() {
        return ProofFile.pathOf(mission.id());
    }

    /** Lifts the protection from the file if this tree has it as it was pushed. */
    public ForbiddenChanges excuse(ForbiddenChanges changes, String treeOrCommit) {
        return pushIn(treeOrCommit).isPresent() ? changes.excuse(path()) : changes;
    }

    /** The latest push whose proof file this tree has. */
    Optional<Push> pushIn(String treeOrCommit) {
        if (!mission.isPushed()) {
            return Optional.empty();
        }
        var files = new TreeFiles(project.git());
        try {
            return files.find(treeOrCommit, path())
                    .map(files::text)
                    .map(ProofFile::fingerprint)
                    .flatMap(found -> mission.pushes().stream()
                            .filter(push -> push.proof().equals(found))
                            .reduce((earlier, later) -> later));
        } catch (ParseException e) {
            return Optional.empty();
        }
    }

    /** Writes the file for proven work. Refuses one that {@code verify} could not read, or that holds a secret. */
    String text(ProvenWork work, Secrets secrets) {
        String tree = new TreeFiles(project.git()).without(work.proof().tree(), path());
        List<String> covers = new Diffs(project.git())
                .changes(work.base().commit(), tree).stream()
                        .map(Change::path)
                        .filter(changed -> !changed.equals(path()))
                        .toList();
        String text = new ProofFile(work.proof().withTree(tree), covers).text();
        try {
            ProofFile.parse(path(), TextFiles.decode(text.getBytes(UTF_8)));
        } catch (ParseException e) {
            throw new RefusalException(
                    "Its proof is too large for a proof file: " + e.reason() + ". Split the mission.");
        }
        // Prose is masked in a proof, but commands are kept to the letter.
        Optional<Secret> secret = text.lines()
                .flatMap(line -> secrets.inLine(path(), 1, line).stream())
                .findFirst();
        if (secret.isPresent()) {
            throw new RefusalException("A command of its contract holds a secret ("
                    + secret.get().rule() + ", " + secret.get().fingerprint()
                    + "), and the proof would publish it. Revise the contract to read it from a variable. If it is harmless,"
                    + " list that fingerprint under allow_secrets in " + Config.PATH
                    + " and approve the contract again.");
        }
        return text;
    }
}
