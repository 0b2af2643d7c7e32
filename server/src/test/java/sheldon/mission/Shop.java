package sheldon.mission;

import java.util.List;
import sheldon.testing.Repo;
import sheldon.testing.Scenario;
import sheldon.testing.ScriptedMission;

/** A small project to probe: a price in a shell script, which costs next to nothing to run. */
final class Shop {
    static final String PRICE = "price() {\n  cents=$1\n  echo \"$cents\"\n}\n\nlabel() {\n  echo \"Total\"\n}\n";
    static final String TAXED = PRICE.replace("cents=$1", "cents=$(($1 * 2))");
    static final String CHECK = ". ./price.sh && test \"$(price 5)\" = 10";

    private Shop() {}

    static Repo in(Repo repo) {
        return repo.write("price.sh", PRICE).commit("Add prices");
    }

    /** A mission that has handed off the honest change. */
    static ScriptedMission taxed(Scenario project, String... checks) {
        return project.mission().checks(checks).approved().worked("price.sh", TAXED);
    }

    /** Runs the checks, and gives each signal as "id file:line", but for the one that says that the checks run price.sh. */
    static List<String> signals(ScriptedMission mission) {
        return mission.ran()
                .last()
                .get("signals")
                .valueStream()
                .filter(signal -> !signal.get("id").asText().startsWith("script-changed"))
                .map(signal ->
                        signal.get("id").asText() + " " + signal.get("file").asText() + ":" + signal.get("line"))
                .toList();
    }

    static List<String> outcomes(ScriptedMission mission) {
        return mission.last().at("/probes/tried").findValuesAsText("outcome");
    }
}
