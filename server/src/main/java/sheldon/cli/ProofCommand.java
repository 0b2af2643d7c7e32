package sheldon.cli;

import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import sheldon.git.Git;
import sheldon.io.DisplayText;
import sheldon.io.RefusalException;
import sheldon.mission.state.Mission;
import sheldon.mission.state.Phase;
import sheldon.proof.ProofMarkdown;
import sheldon.proof.ProvenCommit;

@Command(name = "proof", description = "Print a merged or pushed mission's proof as Markdown, for a pull request.")
final class ProofCommand extends Subcommand {
    @Parameters(paramLabel = "MISSION|COMMIT", description = "A mission's id, or its merge commit.")
    String target = "";

    @Mixin
    JsonOption json = new JsonOption();

    @Override
    public Integer call() {
        Git git = sheldon().project().git();
        ProvenCommit proven = ProvenCommit.at(git, target).orElseGet(() -> ofMission(git));
        json.show(console(), proven, found -> console().print(ProofMarkdown.of(found)));
        return FINE;
    }

    /** The records know a merge on any branch; a plain clone has only its history. */
    private ProvenCommit ofMission(Git git) {
        boolean recorded = sheldon().missions().all().missions().stream()
                .anyMatch(mission -> mission.id().regionMatches(true, 0, target, 0, target.length()));
        if (!recorded) {
            return ProvenCommit.ofMission(git, target)
                    .orElseThrow(() -> new RefusalException("`" + DisplayText.line(target, 80)
                            + "` is neither a commit nor a mission here. See `sheldon list`, or fetch the commit."));
        }
        Mission mission = sheldon().missions().get(target);
        if (!mission.pushes().isEmpty()) {
            String commit = mission.mergeCommit().orElse(mission.latestPush().commit());
            Optional<ProvenCommit> inFile = sheldon()
                    .project()
                    .commits()
                    .resolve(commit)
                    .flatMap(found -> ProvenCommit.inFile(git, found, mission.id()));
            if (inFile.isPresent()) {
                return inFile.get();
            }
        }
        if (mission.phase() != Phase.DONE) {
            throw new RefusalException("Mission " + mission.id() + " is " + mission.phase()
                    + ", and only a merge has a proof. See `sheldon status " + target + "` for its checks.");
        }
        return mission.mergeCommit()
                .flatMap(commit -> ProvenCommit.at(git, commit))
                .orElseThrow(() -> new RefusalException("Mission " + mission.id()
                        + " has no proof here: it was merged before Sheldon wrote them, or its merge is gone. See `sheldon status "
                        + target + "`."));
    }
}
