package sheldon.review;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import sheldon.app.Sheldon;
import sheldon.io.TextFiles;
import sheldon.mission.Viewer;
import sheldon.testing.CliRun;
import sheldon.testing.OnScenario;
import sheldon.testing.Repo;
import sheldon.testing.ScriptedMission;

class ReviewPageTest extends OnScenario {
    private static final String MARKUP = "<img src=x onerror=alert(1)></script>{{goal}}";

    private String page(Repo where, String target) {
        Path file = scratch.resolve("page.html");
        CliRun run = CliRun.run(where.environment(), "review", target, "--out", file.toString());
        assertThat(run.exit()).as(run.err()).isZero();
        return TextFiles.read(file);
    }

    @Test
    void textFromAnyoneStaysTextAndSecretsAreMasked() {
        String token = "ghp_" + "a1B2c3D4e5F6g7H8i9J0k1L2m3N4o5P6q7R8";
        project.configured("allow_secrets: [key.txt]\n");
        ScriptedMission mission = project.mission("goal", MARKUP + " " + token)
                .checks("echo '" + MARKUP + "' | tee $SHELDON_ARTIFACTS/a.png $SHELDON_ARTIFACTS/b.svg; "
                        + ScriptedMission.ANSWER_CHECK)
                .approved()
                .wrote("key.txt", token + "\n")
                .wrote("a\"><img src=x>.txt", MARKUP)
                .worked()
                .ran();
        mission.call("validate", "verdict", "pass", "findings", MARKUP, "caveats", List.of(MARKUP));

        assertThat(page(repo, mission.id()))
                .contains("&lt;img src", "{{goal}}", "[masked", "a.png", "b.svg")
                .doesNotContain("<img", token)
                .containsOnlyOnce("</script>");
    }

    @Test
    void aSignalStandsOnItsFileWithItsAnswer() {
        project.configured("review: signals\n");
        ScriptedMission mission = project.mission()
                .contract(ScriptedMission.contractOf("scope: [answer.txt]", ScriptedMission.ANSWER_CHECK))
                .approved()
                .wrote("other.txt", "x\n")
                .worked()
                .validated();

        assertThat(page(repo, mission.id()))
                .containsSubsequence(
                        "Waits for you",
                        "Needs your eye",
                        "out-of-scope-1",
                        "looked at, and in order",
                        "data-path=\"other.txt\"",
                        "out-of-scope-1",
                        "Timeline")
                .contains("/sheldon:mission-revise " + mission.id());
    }

    @Test
    void aPlainCloneShowsWhatTheProofHolds() {
        ScriptedMission mission = project.mission().approved().worked().ran();
        mission.call("validate", "verdict", "pass", "caveats", List.of("Only one input"));
        mission.merged();
        repo.git("clone", "-q", ".", "../clone");
        Repo clone = repo.at(repo.root().resolveSibling("clone"));

        assertThat(List.of(page(clone, "HEAD"), page(clone, mission.id())))
                .allSatisfy(page -> assertThat(page)
                        .contains("Has a proof", "Only one input", "grep -qx 42", "<code>42</code>")
                        .doesNotContain("Timeline"));
        assertThat(page(repo, "HEAD")).contains("Landed", "Timeline");
        assertThat(CliRun.run(clone.environment(), "review", "HEAD~1").err()).contains("holds no proof");
        assertThat(CliRun.run(clone.environment(), "review", "nothing").err()).contains("sheldon list");
    }

    @Test
    void aLongDiffSaysWhatItLeftOutAndStillShowsTheSmallFiles() {
        ScriptedMission mission = project.mission()
                .approved()
                .wrote("a.lock", "line\n".repeat(AnnotatedDiff.MOST_LINES + 5))
                .worked();
        assertThat(page(repo, mission.id()))
                .contains("at most 20,000 lines", "in part or whole: a.lock", "<code>42</code>");
    }

    @Test
    void aHiddenCheckIsOnlyOnAPageThatThePersonWritesOutsideTheProject() {
        String id = project.mission()
                .contract(ScriptedMission.contractWith("test -f zebra", "    hidden: true"))
                .approved()
                .id();
        var sheldon = new Sheldon(repo.environment());
        var reviews = new Reviews(sheldon.project(), sheldon.missions());

        assertThat(page(repo, id)).doesNotContain("zebra");
        assertThat(reviews.write(id, repo.root().resolve("page.html"), Viewer.PERSON))
                .content()
                .doesNotContain("zebra");
        assertThat(reviews.write(id, scratch.resolve("page.html"), Viewer.PERSON))
                .content()
                .contains("zebra");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void itIsOpenedOnlyWhereThereIsADesktop() {
        project.mission();
        Repo user = repo.script("../bin/xdg-open", "echo \"$1\" >../opened")
                .with("PATH", repo.root().resolveSibling("bin") + ":" + System.getenv("PATH"))
                .with("TMPDIR", scratch.toString());
        assertThat(CliRun.run(user.environment(), "review").err()).contains("no desktop");

        String file = CliRun.run(user.with("DISPLAY", ":0").environment(), "review")
                .out()
                .strip();
        Awaitility.await()
                .atMost(Duration.ofMinutes(1))
                .untilAsserted(
                        () -> assertThat(repo.root().resolveSibling("opened")).hasContent(file));
    }
}
