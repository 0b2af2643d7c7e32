package sheldon.proof;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.List;
import org.junit.jupiter.api.Test;
import sheldon.io.Hashes;
import sheldon.mission.store.MissionFolder;
import sheldon.testing.OnScenario;
import sheldon.testing.ScriptedMission;

class ArtifactsTest extends OnScenario {
    private static final String SHOT =
            "mkdir \"$SHELDON_ARTIFACTS/pages\" && cp answer.txt \"$SHELDON_ARTIFACTS/pages/a é.png\"; ";

    @Test
    void thoseOfTheBaselineAndOfTheLastRunAreKeptAndHashedInTheProof() {
        ScriptedMission mission = project.mission()
                .checks(
                        SHOT + ScriptedMission.ANSWER_CHECK,
                        "test -z \"$(ls -A \"$SHELDON_ARTIFACTS\")\" && [[ $SHELDON_ARTIFACTS != $PWD/* ]]")
                .approved()
                .worked("answer.txt", "40\n")
                .ran()
                .failed()
                .reopened()
                .worked();

        String path =
                mission.ran().last().findValue("artifacts").get(0).get("path").asText();
        assertThat(repo.read(path)).isEqualTo("42\n");
        mission.validated().merged();

        assertThat(mission.folder().resolve("artifacts/baseline/check-1/pages/a é.png"))
                .hasContent("41");
        assertThat(ProvenCommit.at(repo.project().git(), "HEAD")
                        .orElseThrow()
                        .proof()
                        .workspace()
                        .artifacts())
                .containsExactly(
                        new ProofWorkspace.HashedFile(
                                ProofWorkspace.Run.BEFORE, "check-1", "pages/a é.png", Hashes.sha256("41\n")),
                        new ProofWorkspace.HashedFile(
                                ProofWorkspace.Run.AFTER, "check-1", "pages/a é.png", Hashes.sha256("42\n")));
    }

    @Test
    void whatIsOverTheLimitsIsNamedAndNoLinkIsFollowed() {
        ScriptedMission mission = project.mission()
                .checks(
                        "cd \"$SHELDON_ARTIFACTS\"; ln -s ~/.gitconfig link; ln -s ~ home; mkfifo pipe; touch small;"
                                + " dd if=/dev/null of=video bs=1 seek=" + (ArtifactStore.MOST_BYTES + 1) + "; false",
                        "cd \"$SHELDON_ARTIFACTS\"; touch $(seq " + ArtifactStore.MOST_FILES + ")")
                .approved();

        List<CheckResult> results = new MissionFolder(repo.project(), mission.id())
                .baseline()
                .orElseThrow()
                .results();
        assertThat(results.get(0).artifacts())
                .extracting(Artifact::name, artifact -> artifact.path() != null)
                .containsExactly(tuple("small", true), tuple("video", false));
        assertThat(results.get(1).artifacts())
                .filteredOn(artifact -> artifact.path() == null)
                .hasSize(1);
        assertThat(repo.sh("find .missions/*/artifacts ! -type d")).hasLineCount(ArtifactStore.MOST_FILES);
    }
}
