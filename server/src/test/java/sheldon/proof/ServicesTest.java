package sheldon.proof;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sheldon.contract.Config;
import sheldon.contract.LintResult;
import sheldon.contract.Linter;
import sheldon.io.Exec;
import sheldon.io.Progress;
import sheldon.launcher.Eventually;
import sheldon.proof.environment.Ports;
import sheldon.testing.OnScenario;
import sheldon.testing.Processes;
import sheldon.testing.Scenario;
import sheldon.testing.ScriptedMission;

class ServicesTest extends OnScenario {
    /** Serves the answer that it read at its start, as a server with no reloading does. */
    private static final String SERVER = """
            const answer = require('fs').readFileSync('answer.txt', 'utf8');
            require('fs').appendFileSync(process.env.HOME + '/pids', process.pid + '\\n');
            require('http').createServer((_, response) => response.end(answer)).listen(process.env.PORT, '127.0.0.1');
            """;

    private static final String WEB = """
            services:
              - name: web
                run: node server.js
                ready: curl -sf http://127.0.0.1:$PORT/""";
    private static final String SERVES_42 = "curl -sf http://127.0.0.1:$SHELDON_PORT/ | grep -qx 42";

    @BeforeEach
    void addServer() {
        repo.write("server.js", SERVER).commit("Add a server");
    }

    private ScriptedMission with(String frontmatter, String... checks) {
        return project.mission().contract(ScriptedMission.contractOf(frontmatter, checks));
    }

    private List<ProcessHandle> started(int count) {
        return Processes.listedIn(repo.environment().home().resolve("pids"), count);
    }

    @Test
    void aServiceServesTheTreeUnderTestInEveryRunAndReplay() {
        ScriptedMission mission = with(WEB, SERVES_42).approved().worked();
        assertThat(mission.signals()).isEmpty();
        mission.validated().merged();

        assertThat(repo.git("log", "-1", "--format=%B"))
                .contains("Service web:\n  $ node server.js\n  ready: curl", "red -> green");
        assertThat(new Replay(repo.project(), null, Progress.NONE)
                        .verify("HEAD")
                        .ok())
                .isTrue();
        assertThat(Regression.run(repo.project(), null, Progress.NONE).ok()).isTrue();
        repo.write("answer.txt", "43\n").commit("Break it");
        assertThat(Regression.run(repo.project(), null, Progress.NONE).broken()).hasSize(1);
        assertThat(started(5)).noneMatch(ProcessHandle::isAlive);
    }

    @Test
    void theConfigsServicesComeFirstAndEachHasTheNextPort() {
        project.configured(WEB + "\n");
        ScriptedMission mission = with(
                "services: [{name: my-api, run: node server.js}]",
                "test $SHELDON_PORT_MY_API = $((SHELDON_PORT_WEB + 1)) && curl -sf 127.0.0.1:$SHELDON_PORT_MY_API | grep -qx 42",
                SERVES_42);

        mission.approved().worked().validated();
        assertThat(started(4)).noneMatch(ProcessHandle::isAlive);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            echo no such module; exit 7 | ended with exit code 7
            echo no such module; sleep 60 | not ready in 1 s
            echo no such module; sleep 60 & | must stay in the foreground
            """)
    void aServiceThatDoesNotComeUpIsTheCauseWithItsLog(String run, String why) {
        ScriptedMission mission = with(
                        "services: [{name: web, run: '" + run + "', ready: 'false', timeout: 1}]", "touch ~/ran")
                .approved();
        assertThat(mission.last().get("warnings").toString()).contains("the service web did not come up");

        assertThat(mission.worked().ran().last().toString()).contains("web did not come up", why, "\\nno such module");
        assertThat(mission.refusal("validate", "verdict", "pass", "findings", "Fine"))
                .contains("web did not come up");
        assertThat(repo.environment().home().resolve("ran")).doesNotExist();
    }

    @Test
    void aServiceThatDiesIsNamedBesideTheRedCheck() {
        ScriptedMission mission = with(
                        WEB, "kill -9 $(tail -1 ~/pids); while " + SERVES_42 + "; do :; done; sleep 1; false")
                .approved();

        assertThat(mission.last().toString()).contains("The service web is down");
    }

    @Test
    void aServiceThatIsReadyBeforeItStartsRefusesTheRun() {
        assertThat(with("services: [{name: web, run: touch ~/ran, ready: 'true'}]", "false")
                        .refusal("approve"))
                .contains("web was ready before it was started", "something else is listening");
        assertThat(repo.environment().home().resolve("ran")).doesNotExist();
    }

    @Test
    void nothingOfAServiceOutlivesAServerThatIsKilled() {
        use(Scenario.spawned(repo));
        repo.script("serve", """
                trap '' TERM
                node -e "require('child_process').spawn('node', ['server.js'], {detached: true, stdio: 'ignore'}).unref()"
                echo $$ >>~/pids
                while :; do sleep 1; done""").commit("Add a stubborn service");
        with("services: [{name: web, run: ./serve}]", "echo $SHELDON_PORT >~/port; echo $$ >>~/pids; sleep 60")
                .start("approve");
        List<ProcessHandle> processes = started(3);
        int port = Integer.parseInt(repo.sh("cat ~/port"));
        assertThat(Ports.isTaken(port)).isTrue();

        project.client().process().destroyForcibly();

        Processes.awaitGone(processes);
        assertThat(Ports.isTaken(port)).isFalse();
    }

    @Test
    void eachMissionHasVariablesPortsAndAFolderOfItsOwn() throws IOException {
        String note = "echo \"$SHELDON_MISSION $SHELDON_PORT $(basename \"$PWD\")\" >>~/seen;"
                + " test \"$SHELDON_WORKSPACE\" = \"$PWD\" && test -d \"$SHELDON_ARTIFACTS\"";
        String contract = ScriptedMission.contractOf("setup: '" + note + "'", note, ScriptedMission.ANSWER_CHECK);
        ScriptedMission first = project.worktreeMission().contract(contract).approved();
        project.worktreeMission().contract(contract).approved();
        first.worked().ran();

        List<String[]> seen =
                repo.sh("uniq ~/seen").lines().map(line -> line.split(" ")).toList();
        assertThat(seen).hasSize(3);
        assertThat(seen.get(0)).startsWith(first.id()).isEqualTo(seen.get(2)).doesNotContain(seen.get(1));
        assertThat(seen.get(0)[2]).matches("worktree[a-z0-9]{8}");

        int taken = Integer.parseInt(seen.get(0)[1]) + 9;
        try (var ignored = new java.net.ServerSocket(taken, 1, java.net.InetAddress.getLoopbackAddress())) {
            first.failed().reopened().worked("more.txt", "x\n").ran();
        }
        assertThat(repo.sh("tail -2 ~/seen | uniq")).hasLineCount(1).doesNotContain(seen.get(0)[1]);
    }

    @Test
    void aCheckThatUsesTheUsersDevServerRaisesASignal() {
        int port = new Ports(repo.project(), scratch).reserve();
        repo.write("smoke.js", "fetch(`http://127.0.0.1:${process.env.DEV}/`).then(r => r.text()).then(console.log)")
                .commit("Add a test");
        use(Scenario.on(repo.with("DEV", String.valueOf(port))));
        Process users =
                Exec.start(repo.environment().with("PORT", String.valueOf(port)).process(List.of("node", "server.js")));
        try {
            Eventually.holds(() -> assertThat(Ports.isTaken(port)).isTrue());
            for (String check : List.of("curl -sf http://localhost:" + port, "node smoke.js | grep 41")) {
                ScriptedMission mission = project.worktreeMission()
                        .checks(check, ScriptedMission.ANSWER_CHECK)
                        .approved();
                assertThat(mission.last().get("warnings").toString()).contains("port " + port, "`services`");
                assertThat(mission.worked().signals()).containsExactly("reused-server-1");
            }
            assertThat(project.worktreeMission().approved().worked().signals()).isEmpty();
        } finally {
            users.destroy();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            [{run: x}] | no `name`
            [{name: web}] | no `run`
            [{name: Web App, run: x}] | a-z
            [{name: a-b, run: x}, {name: a_b, run: y}] | as an earlier one does
            [{name: web, run: x, redy: y}] | redy
            [{name: web, run: x, timeout: 0}] | seconds
            [{name: web, run: 'if x'}] | bash rejects
            [{name: db, run: x}] | config.yaml already
            [{name: web, run: x}, npm start] | key: value
            """)
    void aWrongServiceIsRefusedWithItsRemedy(String services, String message) {
        LintResult lint = new Linter(repo.environment(), skill -> true)
                .lint(
                        ScriptedMission.contractOf("services: " + services, "false"),
                        Config.parse("services: [{name: db, run: x}]"));

        assertThat(lint.errorLines()).contains(message);
    }
}
