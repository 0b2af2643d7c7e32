package sheldon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import sheldon.io.TextFiles;
import sheldon.io.Yaml;
import sheldon.testing.CliRun;
import sheldon.testing.OnTeam;
import sheldon.testing.Repo;
import sheldon.testing.ScriptedMission;
import sheldon.testing.Source;

/** Runs the scripts of the Action and of the manual's GitLab job. Their {@code sheldon} notes its arguments, which then run here. */
class CiJobsTest extends OnTeam {
    private ScriptedMission mission;
    private Repo ci;

    @BeforeEach
    void openAPullRequestThatHasAnUnprovenCommit() {
        join("https://code.localhost/acme/shop.git", "");
        mission = validated().merged();
        team.commits(mission.branch(), "extra.txt", "");
        team.commits("main", "other.txt", "");
        Path action = team.user.root().resolveSibling("action");
        team.user
                .at(action)
                .write("plugin/required-check", TextFiles.read(Source.ROOT.resolve("plugin/required-check")))
                .script("bin/sheldon", "printf '%s\\n' \"$@\" >../arguments");
        ci = team.colleague
                .with("GITHUB_ACTION_PATH", action.toString())
                .with("PATH", action + "/bin:" + System.getenv("PATH"));
    }

    @Test
    void theActionRequiresProofsOfTheChosenBranchesOnTheMergeResult() {
        String script = Yaml.parse(TextFiles.read(Source.ROOT.resolve("action.yml")), 1)
                .entries()
                .get("runs")
                .entries()
                .get("steps")
                .items()
                .get(0)
                .entries()
                .get("run")
                .text();
        Repo job = ci.with("SHELDON_CI_EVENT", "pull_request")
                .with("SHELDON_CI_BASE", project.base())
                .with("SHELDON_CI_HEAD", team.remote.git("rev-parse", mission.branch()))
                .with("SHELDON_CI_BRANCH", mission.branch())
                .with("SHELDON_CI_BRANCHES", "bot/*\nmission/*\n");
        assertThat(job.sh("! " + script)).contains("not this pull request's merge result");
        ci.git("merge", "-q", "--no-ff", "--no-edit", "origin/" + mission.branch());

        assertThat(verified(job, script).out()).contains("No proof covers extra.txt.");
        assertThat(verified(job.with("SHELDON_CI_ALLOW", "docs/**\nextra.txt"), script)
                        .exit())
                .isZero();
        assertThat(verified(job.with("SHELDON_CI_BRANCH", "by-hand"), script).out())
                .contains("Verified 1 proof");
        Repo queue = job.with("SHELDON_CI_EVENT", "merge_group").with("SHELDON_CI_BRANCH", "");
        assertThat(verified(queue, script).out()).contains("Verified 1 proof");
        assertThat(verified(queue.with("SHELDON_CI_BRANCHES", "*"), script).exit())
                .isOne();
        assertThat(job.with("SHELDON_CI_EVENT", "pull_request_target").sh("! " + script))
                .contains("::error::");
    }

    @Test
    void theGitLabJobMergesTheTargetAndRequiresProofsOfMissions() {
        String manual = TextFiles.read(Source.ROOT.resolve("docs/pull-requests.md"));
        String script = Yaml.parse(manual.substring(manual.indexOf("sheldon:\n  image:"), manual.lastIndexOf("```")), 1)
                .entries()
                .get("sheldon")
                .entries()
                .get("script")
                .items()
                .stream()
                .map(Yaml::text)
                .collect(Collectors.joining("\n", "set -e\n", ""));
        team.checkOut(mission.branch());
        Repo job = ci.with(
                        "CI_REPOSITORY_URL",
                        team.remote.root().resolveSibling("fork.git").toString())
                .with("CI_PROJECT_PATH", "fork")
                .with("CI_MERGE_REQUEST_PROJECT_PATH", "acme")
                .with("CI_MERGE_REQUEST_TARGET_BRANCH_NAME", "main");

        assertThat(verified(job.with("CI_MERGE_REQUEST_SOURCE_BRANCH_NAME", mission.branch()), script)
                        .out())
                .contains("No proof covers extra.txt.");
        assertThat(ci.root().resolve("other.txt")).exists();
        assertThat(verified(job.with("CI_MERGE_REQUEST_SOURCE_BRANCH_NAME", "by-hand"), script)
                        .out())
                .contains("Verified 1 proof");
    }

    private static CliRun verified(Repo job, String script) {
        job.sh(script);
        return run(job, job.read("../arguments").lines().toArray(String[]::new));
    }
}
