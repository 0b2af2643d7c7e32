package sheldon.recipes;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import sheldon.contract.Config;
import sheldon.io.ShellQuote;
import sheldon.testing.OnScenario;
import sheldon.testing.Scenario;
import sheldon.testing.ScriptedMission;

class NodeIT extends OnScenario {
    private static final Recipes.Work TRIPLE = new Recipes.Work(
            "cd packages/app && node -e \"assert.equal(require('lib').triple(2), 6)\"",
            "packages/lib/index.js",
            "exports.double = n => n * 2\nexports.triple = n => n * 3\n");
    private static final Recipes.Work HALF = new Recipes.Work(
            "node -e \"assert.equal(require('./packages/app').half(10), 5)\"",
            "packages/app/index.js",
            "exports.total = n => require('lib').double(n)\nexports.half = n => n / 2\n");
    private static final String BROKEN = "exports.double = n => n\n";

    @BeforeEach
    void useTools() {
        use(Scenario.on(Recipes.withNodeTools(repo)
                .write(".gitignore", "node_modules/\n")
                .write(Config.PATH, Recipes.NO_PROBES)));
    }

    private void workspaces(String version, String install) {
        repo.write("package.json", """
                        {"private": true, "workspaces": ["packages/*"], "scripts": {"test": "node --test packages/app/app.test.js"}}""")
                .write("packages/lib/package.json", "{\"name\": \"lib\", \"version\": \"1.0.0\"}")
                .write("packages/lib/index.js", "exports.double = n => n * 2\n")
                .write(
                        "packages/app/package.json",
                        "{\"name\": \"app\", \"dependencies\": {\"lib\": \"" + version + "\"}}")
                .write("packages/app/index.js", "exports.total = n => require('lib').double(n)\n")
                .write(
                        "packages/app/app.test.js",
                        "require('node:test')('total', () => require('assert').equal(require('.').total(2), 4))\n")
                .sh(install);
        repo.commit("Add packages");
    }

    @Test
    void twoMissionsRunSideBySideWithNpmWorkspaces() {
        workspaces("*", "npm install");

        Recipes.runSideBySide(project, "npm", TRIPLE, HALF, BROKEN);
    }

    @Test
    void twoMissionsRunSideBySideWithPnpm() {
        workspaces("workspace:*", "echo 'packages: [packages/*]' >pnpm-workspace.yaml; pnpm install");

        Recipes.runSideBySide(project, "pnpm", TRIPLE, HALF, BROKEN);
    }

    @Test
    void workspaceLinksIntoTheCheckoutAreNamedWithTheSetupThatReplacesThem() {
        workspaces("*", "npm install");
        ScriptedMission mission = project.worktreeMission()
                .checks("npm test", ScriptedMission.ANSWER_CHECK)
                .approved();

        assertThat(mission.last().get("warnings").toString())
                .contains("Node finds app, lib through the checkout's", "`setup: npm ci`");
        assertThat(mission.wrote(TRIPLE.file(), BROKEN).worked().signals()).contains("checkout-code-1");
    }

    @Test
    void packagesThatAreFoundInAParentFolderAreNamed() {
        repo.write("package.json", "{}").write("yarn.lock", "").commit("Add").write("node_modules/pad/index.js", "");

        assertThat(project.worktreeMission()
                        .checks("node -e \"require('pad')\"", "false")
                        .approved()
                        .last()
                        .get("warnings")
                        .toString())
                .contains("parent folder", "`setup: yarn install --frozen-lockfile`");
    }

    @Test
    void packagesFromAnotherLockFileAreNamedInTheCheckoutToo() {
        String install =
                "echo '{\"name\": \"pad\", \"version\": \"%1$s\"}' >~/package/package.json; tar -C ~ -czf pad-%1$s.tgz package;"
                        + " npm install ./pad-%1$s.tgz ";
        repo.write("package.json", "{}").sh("mkdir ~/package; " + install.formatted("1.0.0"));
        repo.commit("Add a package").sh(install.formatted("2.0.0") + "--package-lock-only");
        repo.commit("Upgrade it");

        ScriptedMission mission = project.mission()
                .checks("node -e \"require('pad/package.json')\"", ScriptedMission.ANSWER_CHECK)
                .approved();
        assertThat(mission.last().get("warnings").toString()).contains("pad 1.0.0 in place of 2.0.0", "`npm ci`");
        assertThat(mission.worked().signals()).containsExactly("old-packages-1");
        repo.sh("npm ci");
        assertThat(mission.signals()).doesNotContain("old-packages-1");
    }

    @Test
    void aGlobalInstallInSetupStaysInTheWorktree() {
        Path users = scratch.resolve("global");
        repo.write("../home/.npmrc", "prefix=" + users + "\n")
                .write("package.json", "{\"name\": \"answer\", \"version\": \"1.0.0\", \"bin\": \"answer\"}")
                .script("answer", "echo 41")
                .commit("Add a command");

        project.worktreeMission()
                .contract(ScriptedMission.contractOf("setup: npm link", "answer | grep -qx 42"))
                .approved()
                .worked("answer", "#!/bin/sh\necho 42\n")
                .validated();

        assertThat(users).doesNotExist();
    }

    @Test
    void vitestThatRunsAnotherWorktreesTestIsNamedAndTheRecipeStopsIt() {
        String test = "import { expect, test } from 'vitest'\ntest('sum', () => expect(1 + 1).toBe(%d))\n";
        repo.write(".gitignore", "node_modules\n")
                .write("package.json", "{\"type\": \"module\"}")
                .write("sum.test.js", test.formatted(2))
                .commit("Add a test")
                .sh("ln -s " + ShellQuote.word(Recipes.nodeModules().toString()) + " node_modules");
        ScriptedMission mission = project.mission()
                .checks("vitest run", ScriptedMission.ANSWER_CHECK)
                .approved();
        project.worktreeMission().approved().wrote("unfinished.test.js", test.formatted(3));

        assertThat(mission.worked().signals()).containsExactly("other-worktree-1");
        assertThat(mission.last().get("signals").toString()).contains("--exclude");

        mission.failed().reopened().worked("vitest.config.js", Recipes.block("npm", "js"));
        assertThat(mission.signals()).containsExactly("runner-config-1");
        mission.validated();
    }
}
