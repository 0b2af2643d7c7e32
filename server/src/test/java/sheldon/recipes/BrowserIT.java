package sheldon.recipes;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import sheldon.io.Exec;
import sheldon.io.ShellQuote;
import sheldon.launcher.Eventually;
import sheldon.mission.store.MissionFolder;
import sheldon.proof.ProofWorkspace;
import sheldon.proof.ProvenCommit;
import sheldon.proof.environment.Ports;
import sheldon.testing.OnScenario;
import sheldon.testing.Scenario;
import sheldon.testing.ScriptedMission;

class BrowserIT extends OnScenario {
    private static final String PAGE = """
            <!doctype html><title>Shop</title><h1>Shop</h1>
            <button onclick="%s">Add</button> <output id="cart">0 items</output>
            """;
    private static final String CONTRACT = "---\n" + Recipes.block("A browser check", "yaml") + "---\n";

    @BeforeEach
    void addShop() {
        use(Scenario.on(Recipes.withNodeTools(repo)));
        repo.write(".gitignore", "node_modules/\n")
                .write("package.json", "{\"scripts\": {\"start\": \"node server.js\"}}")
                .write("index.html", PAGE.formatted(""))
                .write("server.js", """
                        require('http').createServer((_, response) => {
                          response.setHeader('content-type', 'text/html')
                          response.end(require('fs').readFileSync('index.html'))
                        }).listen(process.env.PORT, '127.0.0.1')
                        """)
                .sh("npm pack "
                        + ShellQuote.word(
                                Recipes.nodeModules().resolve("playwright-core").toString())
                        + " && npm install ./playwright-core-*.tgz");
        project.configured(Recipes.NO_PROBES);
    }

    @Test
    void theRecipeIsRedOnTheBaseAndGreenAfterWithAPictureOfEach() throws IOException {
        ScriptedMission mission = project.worktreeMission().contract(CONTRACT).approved();
        assertThat(new MissionFolder(repo.project(), mission.id())
                        .baseline()
                        .orElseThrow()
                        .results()
                        .get(0)
                        .stderr())
                .contains("'0 items' == '2 items'");

        mission.worked("index.html", PAGE.formatted("cart.value = parseInt(cart.value) + 1 + ' items'"));
        assertThat(mission.signals()).isEmpty();
        mission.validated().merged();

        List<ProofWorkspace.HashedFile> pictures = ProvenCommit.at(
                        repo.project().git(), "HEAD")
                .orElseThrow()
                .proof()
                .workspace()
                .artifacts();
        assertThat(pictures)
                .hasSize(2)
                .extracting(ProofWorkspace.HashedFile::sha256)
                .doesNotHaveDuplicates();
        for (String run : List.of("baseline", "last")) {
            assertThat(javax.imageio.ImageIO.read(mission.folder()
                                    .resolve("artifacts/" + run + "/adds-to-cart/cart.png")
                                    .toFile())
                            .getWidth())
                    .isEqualTo(1280);
        }
    }

    @Test
    void aScreenshotOfNothingExitsWithZeroSoTheLinterWarnsOfIt() {
        String check =
                "chromium --headless --no-sandbox --disable-gpu --disable-background-networking --disable-component-update"
                        + " --user-data-dir=$(mktemp -d) --screenshot=$SHELDON_ARTIFACTS/page.png http://127.0.0.1:$SHELDON_PORT/";
        ScriptedMission mission = project.mission().checks(check);

        assertThat(mission.last().toString()).contains("nothing is listening");
        assertThat(mission.refusal("approve")).contains("already green");
    }

    @Test
    void playwrightThatReusesTheUsersServerRaisesASignal() {
        int port = new Ports(repo.project(), scratch).reserve();
        repo.write(
                        "playwright.config.js",
                        "module.exports = { webServer: { command: 'PORT=%d npm start', port: %d, reuseExistingServer: true } }\n"
                                .formatted(port, port))
                .write("shop.spec.js", """
                        const { test, expect } = require('playwright/test')
                        test('shop', async ({ request }) => expect(await (await request.get('/')).text()).toContain('Add'))
                        """)
                .commit("Add a test");
        use(Scenario.on(repo.with("NODE_PATH", Recipes.nodeModules().toString())));
        Process users =
                Exec.start(repo.environment().with("PORT", String.valueOf(port)).process(List.of("node", "server.js")));
        try {
            Eventually.holds(() -> assertThat(Ports.isTaken(port)).isTrue());
            ScriptedMission mission = project.worktreeMission()
                    .checks("playwright test --output $SHELDON_ARTIFACTS", ScriptedMission.ANSWER_CHECK)
                    .approved()
                    .wrote("index.html", "broken")
                    .worked();

            assertThat(mission.signals()).containsExactly("reused-server-1");
            assertThat(Recipes.passed(mission.last())).containsOnly("true");
        } finally {
            users.destroy();
        }
    }
}
