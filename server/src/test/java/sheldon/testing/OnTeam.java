package sheldon.testing;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;

/** For tests of pull requests: each joins a {@link Team}, and gets a server on the user's clone. */
public abstract class OnTeam {
    @TempDir
    protected Path scratch;

    protected Team team;
    protected Scenario project;
    private int teams;

    protected final void join(String address, String config) {
        if (team != null) {
            team.close();
        }
        team = new Team(scratch.resolve(String.valueOf(++teams)), address, config);
        restart(Scenario.on(team.user));
    }

    protected final void joinOnGitHub() {
        join(Team.GITHUB, "");
    }

    protected final void restart(Scenario other) {
        if (project != null) {
            project.close();
        }
        project = other;
    }

    protected final ScriptedMission validated() {
        return project.mission().approved().worked().validated();
    }

    /** The mission's entry in the answer of {@code sync}. */
    protected static JsonNode synced(ScriptedMission mission, Object... arguments) {
        return mission.call("sync", arguments).at("/missions/0");
    }

    /** A file as the remote has it on the mission's branch. */
    protected final String pushed(ScriptedMission mission, String path) {
        return team.remote.git("show", mission.branch() + ":" + path);
    }

    protected static String proofPath(ScriptedMission mission) {
        return ".sheldon/proofs/" + mission.id() + ".txt";
    }

    protected static CliRun run(Repo repo, String... arguments) {
        return CliRun.run(repo.environment(), arguments);
    }

    @AfterEach
    final void leave() {
        project.close();
        team.close();
    }
}
