package sheldon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import sheldon.testing.CliRun;
import sheldon.testing.OnTeam;
import sheldon.testing.Repo;
import sheldon.testing.ScriptedMission;

/** As CI runs it: in another clone, on the merge result. */
class RequiredCheckTest extends OnTeam {
    private ScriptedMission mission;
    private Repo ci;

    @BeforeEach
    void openAPullRequest() {
        join("https://code.localhost/acme/shop.git", "");
        mission = project.mission()
                .checks(ScriptedMission.ANSWER_CHECK, "test ! -e poison")
                .approved()
                .worked()
                .validated()
                .merged();
        ci = team.colleague;
        team.checkOut(mission.branch());
    }

    @Test
    void aChangeThatNoProofCoversFailsUnlessItIsAllowed() {
        ci.write("docs/é x.md", "").commit("Add a page");

        assertThat(required())
                .returns(1, CliRun::exit)
                .extracting(CliRun::out)
                .asString()
                .contains("No proof covers docs/é x.md");
        assertThat(required("--allow", "docs/**").exit()).isZero();
        ci.sh("git rm -q " + proofPath(mission) + " && git commit -qm 'Drop the proof'");
        assertThat(required("--allow", "docs/**", "--junit", "../out.xml").out())
                .contains("No proof covers answer.txt");
        assertThat(ci.read("../out.xml")).contains("errors=\"1\"", "No proof covers");
        assertThat(run(ci, "verify", "origin/main..HEAD").exit()).isZero();
        assertThat(run(ci, "verify", "--require", "HEAD").exit()).isEqualTo(2);
        assertThat(run(ci, "verify", "HEAD", "--allow", "docs").exit()).isEqualTo(2);
    }

    @Test
    void theChecksRunOnTheMergeResult() {
        team.commits("main", "poison", "");
        team.checkOut(mission.branch());
        assertThat(required().exit()).isZero();

        ci.git("merge", "-q", "--no-edit", "origin/main");

        assertThat(required())
                .returns(1, CliRun::exit)
                .extracting(CliRun::out)
                .asString()
                .contains("check-2");
    }

    @Test
    void theRangeCannotDropTheAssertionsOfItsStart() {
        team.commits(
                "main",
                ".sheldon/config.yaml",
                "assertions:\n  - {id: licensed, description: It has a licence, check: test -e LICENSE}\n");
        ci.git("merge", "-q", "--no-edit", "origin/" + mission.branch());
        ci.write(".sheldon/config.yaml", "").commit("Drop the rule");

        assertThat(required("--allow", "*"))
                .returns(1, CliRun::exit)
                .extracting(CliRun::out)
                .asString()
                .contains("licensed");
    }

    @Test
    void aDamagedProofFileFailsByName() {
        for (String damage : List.of(
                "head -c 200 $F >x && mv x $F",
                "sed s/42/41/ $F >x && mv x $F",
                "printf '\\000\\377' >$F",
                "head -c 5000000 /dev/zero >$F",
                "rm $F && ln -s ../../answer.txt $F")) {
            team.checkOut(mission.branch());
            ci.sh("F=" + proofPath(mission) + "; " + damage + " && git commit -qam Damage");

            assertThat(required("--allow", "*"))
                    .as(damage)
                    .returns(1, CliRun::exit)
                    .extracting(CliRun::out)
                    .asString()
                    .contains(proofPath(mission), "is damaged");
        }
        assertThat(run(ci, "regress"))
                .returns(1, CliRun::exit)
                .extracting(CliRun::err)
                .asString()
                .contains(proofPath(mission));
    }

    private CliRun required(String... more) {
        return run(
                ci,
                Stream.concat(Stream.of("verify", "--require", "origin/main..HEAD"), Stream.of(more))
                        .toArray(String[]::new));
    }
}
