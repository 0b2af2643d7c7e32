package sheldon.proof.signal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunnerConfigTest {
    /** Each holds DEP where a dependency goes, and SET where a runner's setting goes. */
    private static final Map<String, String> MANIFESTS = Map.of(
            "package.json",
            "{\n\"dependencies\": {\"jest\": \"DEP\"},\n\"scripts\": {\"start\": \"DEP\",\n\"test\": \"jest SET\"}}",
            "pyproject.toml",
            "[project]\ndependencies = [\"pytest DEP\"]\n[tool.pytest.ini_options]\naddopts = \"SET\"\n[tool.uv]\na = 'DEP'",
            "Cargo.toml",
            "[dev-dependencies]\ntest-case = \"DEP\"\n[lib]\ntest = SET\n",
            "pom.xml",
            "<dependencies><scope>test</scope>DEP</dependencies>\n<plugin>\n<artifactId>maven-surefire-plugin</artifactId>\n"
                    + "<excludes>SET</excludes>\n</plugin>\n<testng.version>DEP</testng.version>",
            "build.gradle.kts",
            "dependencies { \n  testImplementation(kotlin(\"test\", DEP)) }\ntasks.test {\n  exclude(\"SET\")\n}\n",
            "A.csproj",
            "<Project>\n<PackageReference Include=\"MSTest\" Version=\"DEP\" />\n\n<Compile Remove=\"SET\" />\n",
            "Package.swift",
            ".package(url: \"DEP\"),\n.testTarget(\n  dependencies: [\"DEP\"],\n  exclude: [\"SET\"])\n",
            "Makefile",
            "app: DEP\n\tcc DEP\ntest:\n\t./run SET\n",
            "Rakefile",
            "require 'DEP'\n\nRake::TestTask.new do |t|\n  t.pattern = 'SET'\nend\n");

    private TwoCommits work;

    @BeforeEach
    void start(@TempDir Path scratch) {
        work = new TwoCommits(scratch);
    }

    private static String[] manifests(String dependency, String setting) {
        return MANIFESTS.entrySet().stream()
                .flatMap(file -> Stream.of(
                        file.getKey(),
                        file.getValue().replace("DEP", dependency).replace("SET", setting)))
                .toArray(String[]::new);
    }

    @Test
    void aDependencyIsNoSignalButARunnersSettingIs() {
        work.before(manifests("1", "all")).after(manifests("2", "all"));
        assertThat(work.signals()).isEmpty();

        work.after(manifests("2", "some"));
        assertThat(work.signals())
                .containsExactlyInAnyOrderElementsOf(MANIFESTS.keySet().stream()
                        .map(file -> "runner-config " + file + ":4")
                        .toList());
    }

    @Test
    void newConfigurationIsASignal() {
        work.after("tests/conftest.py", "x\n", "web/jest.config.js", "x\n", "pytest.py", "x\n", "package.json", "{}");

        assertThat(work.signals())
                .containsExactlyInAnyOrder(
                        "runner-config tests/conftest.py:1",
                        "runner-config web/jest.config.js:1",
                        "runner-config pytest.py:1");
    }

    @Test
    void aPackageScriptOfAnyNameCountsOnceACheckRunsIt() {
        String scripts = "{\"scripts\": {\"all\": \"npm run judge\", \"judge\": \"%s\"}}";
        work.before("package.json", scripts.formatted("jest")).after("package.json", scripts.formatted("true"));

        assertThat(work.signals("npm start")).isEmpty();
        assertThat(work.signals("npm run -s all")).containsExactly("runner-config package.json:1");
    }

    @Test
    void aMakefileNarrowedToThePassingTestsIsOneSignal() {
        String makefile = "CASES = %s\ntest:\n\tfor c in $(CASES); do sh $$c; done\n";
        work.before("Makefile", makefile.formatted("a b")).after("Makefile", makefile.formatted("a"));

        assertThat(work.signals("make test")).containsExactly("script-changed Makefile:1");
    }

    @Test
    void aPackageJsonThatNoLongerParsesIsASignal() {
        work.before("package.json", "{}").after("package.json", "{");

        assertThat(work.signals()).containsExactly("runner-config package.json:1");
    }
}
