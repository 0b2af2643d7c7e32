package sheldon.recipes;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import sheldon.io.Disk;
import sheldon.io.Environment;
import sheldon.io.Exec;
import sheldon.io.TextFiles;
import sheldon.testing.Client;
import sheldon.testing.Repo;
import sheldon.testing.Scenario;
import sheldon.testing.ScriptedMission;
import sheldon.testing.Source;

/** The recipes of the manual, and the tools that they name. */
final class Recipes {
    private static final List<String> PACKAGES = List.of(
            "pnpm@10.34.10",
            "vitest@4.1.12",
            "playwright-core@1.66.1",
            "playwright@1.66.1",
            "husky@9.1.7",
            "@commitlint/cli@19.8.1",
            "@commitlint/config-conventional@19.8.1");
    private static final Path TOOLS = Source.ROOT.resolve("server/target/recipe-tools");

    /** For the config. Probes would run the real tools many times over, and have tests of their own. */
    static final String NO_PROBES = "probe_seconds: 0\n";

    private Recipes() {}

    /** The first block in this language under the heading. */
    static String block(String heading, String language) {
        Matcher block = Pattern.compile("(?s)\n## " + heading + "\n.*?```" + language + "\n(.*?)```")
                .matcher(TextFiles.read(Source.ROOT.resolve("docs/recipes.md")));
        assertThat(block.find()).as(heading).isTrue();
        return block.group(1);
    }

    /** A node_modules folder with the tools. They are installed once, so that no test project needs the network. */
    static synchronized Path nodeModules() {
        Path installed = TOOLS.resolve("installed");
        if (!TextFiles.readIfPresent(installed).equals(Optional.of(PACKAGES.toString()))) {
            Disk.write(TOOLS.resolve("package.json"), "{}");
            var command = new ArrayList<>(List.of("npm", "install", "--no-audit", "--no-fund", "--ignore-scripts"));
            command.addAll(PACKAGES);
            Exec.Result result = Exec.run(Environment.current().in(TOOLS).process(command), "", Duration.ofMinutes(5));
            assertThat(result.ok()).as(result.output()).isTrue();
            Disk.write(installed, PACKAGES.toString());
        }
        return TOOLS.resolve("node_modules");
    }

    /** The same user, with the tools on PATH and an npm that asks no registry. */
    static Repo withNodeTools(Repo repo) {
        return repo.with("PATH", nodeModules().resolve(".bin") + ":" + System.getenv("PATH"))
                .with("npm_config_offline", "true")
                .with("npm_config_audit", "false")
                .with("npm_config_update_notifier", "false");
    }

    /** A change to one file, and a check that is green only after it. */
    record Work(String check, String file, String text) {}

    /** Runs two missions at once under the recipe. Both land, and work that breaks the suite does not. */
    static void runSideBySide(Scenario project, String recipe, Work first, Work second, String brokenFirstFile) {
        project.configured(NO_PROBES + block(recipe, "yaml"));
        List<ScriptedMission> both = Stream.of(first, second)
                .map(work -> project.mission().checks(work.check()))
                .toList();
        for (JsonNode approval : atOnce(both, "approve")) {
            assertThat(passed(approval.get("baseline"))).as(approval.toString()).containsExactly("false", "true");
            assertThat(approval.get("warnings"))
                    .noneMatch(warning -> !warning.asText().contains("lacks these ignored files"));
        }
        both.get(0).worked(first.file(), brokenFirstFile);
        both.get(1).worked(second.file(), second.text());

        List<JsonNode> runs = atOnce(both, "run_assertions");
        assertThat(passed(runs.get(0))).containsExactly("false", "false");
        assertThat(passed(runs.get(1))).containsExactly("true", "true");
        assertThat(runs.get(1).get("signals")).isEmpty();
        both.get(0).failed().reopened().worked(first.file(), first.text()).validated();
        both.get(1).validated();
        atOnce(both, "merge");

        assertThat(project.repo().read(first.file())).isEqualTo(first.text());
        assertThat(project.repo().read(second.file())).isEqualTo(second.text());
    }

    private static List<JsonNode> atOnce(List<ScriptedMission> missions, String tool) {
        List<Client.Pending> calls =
                missions.stream().map(mission -> mission.start(tool)).toList();
        return calls.stream().map(call -> call.answer().json()).toList();
    }

    /** Whether each check of a run was green. */
    static List<String> passed(JsonNode run) {
        return run.get("results")
                .valueStream()
                .map(result -> result.get("passed").asText())
                .toList();
    }
}
