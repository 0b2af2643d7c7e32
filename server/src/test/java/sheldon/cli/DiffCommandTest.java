package sheldon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import sheldon.app.Sheldon;
import sheldon.mission.MissionDiff;
import sheldon.mission.Missions;
import sheldon.mission.view.DiffPage;
import sheldon.scan.Fakes;
import sheldon.testing.CliRun;
import sheldon.testing.OnScenario;

class DiffCommandTest extends OnScenario {
    private CliRun diff(String... arguments) {
        return CliRun.run(
                repo.environment(),
                Stream.concat(Stream.of("diff"), Stream.of(arguments)).toArray(String[]::new));
    }

    @Test
    void itShowsTheWorkBeforeAndAfterItLands() {
        var mission = project.mission().approved().wrote("docs/a b.md", "text\n");
        assertThat(diff().err()).contains("no committed change", "Not committed yet, so not shown: docs/a b.md");

        mission.worked();
        String before = diff().out();

        assertThat(before).contains("-41\n+42\n", "+text");
        assertThat(diff("--path", "docs").out()).contains("+text").doesNotContain("42\n");
        assertThat(diff("--stat").out()).contains("2 files changed").doesNotContain("+text");
        assertThat(diff("--json").json().get("diff").asText()).isEqualTo(before);
        assertThat(diff(mission.validated().merged().id()).out()).isEqualTo(before);
    }

    @Test
    void aSecretIsMaskedWhereverAPageEnds() {
        String token = Fakes.githubToken();
        var mission = project.mission().approved();
        repo.write("keys.txt", "one " + token + " two\n").commit("Add a key");
        Missions missions = new Sheldon(repo.environment()).missions();
        MissionDiff changes = missions.changes(missions.get(mission.id()));
        String whole = diff().out();
        int middleOfToken = whole.indexOf("[masked") + token.length() / 2;

        DiffPage first = changes.page(null, 0, middleOfToken);

        assertThat(whole).contains("+one [masked ").doesNotContain(token);
        assertThat(first.text() + changes.page(null, first.nextOffset(), 1000).text())
                .isEqualTo(whole);
    }
}
