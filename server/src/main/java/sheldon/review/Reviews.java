package sheldon.review;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import sheldon.git.Project;
import sheldon.io.Disk;
import sheldon.io.DisplayText;
import sheldon.io.RefusalException;
import sheldon.io.UsageException;
import sheldon.mission.Missions;
import sheldon.mission.Viewer;
import sheldon.mission.state.MissionSummary;
import sheldon.proof.ProvenCommit;

/** Writes review pages. */
public final class Reviews {
    private final Project project;
    private final Missions missions;

    public Reviews(Project project, Missions missions) {
        this.project = project;
        this.missions = missions;
    }

    /**
     * Writes the page of a mission or a commit, and returns its path.
     *
     * @param out null for a new temporary folder, which only the user can read
     */
    public Path write(String target, @Nullable Path out, Viewer viewer) {
        if (out != null && Files.isDirectory(out)) {
            throw new UsageException(out + " is a folder. Give a file's name, such as review.html.");
        }
        // A Worker could come upon a file in the project.
        boolean inProject = out != null
                && Disk.real(Objects.requireNonNull(out.toAbsolutePath().getParent()))
                        .startsWith(project.root());
        Review review = find(target, inProject ? Viewer.ANYONE : viewer);
        Path file = out == null
                ? Disk.temporaryFolder(project.environment(), "sheldon-review-").resolve("review.html")
                : out;
        Disk.writeDerived(file, ReviewPage.html(review));
        return file;
    }

    /** A mission's records have more than its proof, so they come first. */
    private Review find(String target, Viewer viewer) {
        List<MissionSummary> recorded = missions.all().missions();
        if (recorded.stream().anyMatch(mission -> mission.id().regionMatches(true, 0, target, 0, target.length()))) {
            return new MissionReview(project, missions, target, viewer).build();
        }
        ProvenCommit proven = ProvenCommit.at(project.git(), target)
                .or(() -> ProvenCommit.ofMission(project.git(), target))
                .orElseThrow(() -> new RefusalException("`" + DisplayText.line(target, 80)
                        + "` is neither a commit nor a mission here. See `sheldon list`, or fetch the commit."));
        String id = proven.proof().mission();
        return recorded.stream().anyMatch(mission -> mission.id().equals(id))
                        && missions.get(id)
                                .mergeCommit()
                                .filter(proven.commit()::equals)
                                .isPresent()
                ? new MissionReview(project, missions, id, viewer).build()
                : ProofReview.of(project, proven);
    }
}
