package sheldon.recipes;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import sheldon.io.TextFiles;
import sheldon.testing.OnScenario;
import sheldon.testing.Scenario;
import sheldon.testing.Source;

class MavenIT extends OnScenario {
    private static final String CALC = "public class Calc { public static int twice(int n) { return %s; } %s }\n";

    /** The versions are those of Sheldon's own build, so nothing more is downloaded. */
    private static String plugin(String name) {
        String poms =
                TextFiles.read(Source.ROOT.resolve("pom.xml")) + TextFiles.read(Source.ROOT.resolve("server/pom.xml"));
        Matcher version = Pattern.compile("<artifactId>" + name + "</artifactId>\\s*<version>[^<]+</version>")
                .matcher(poms);
        assertThat(version.find()).as(name).isTrue();
        return version.group();
    }

    @Test
    void twoMissionsRunSideBySide() {
        String plugins = Stream.of("compiler", "resources", "surefire", "jar")
                .map(name -> "<plugin>" + plugin("maven-" + name + "-plugin") + "</plugin>")
                .collect(Collectors.joining());
        repo.write(".gitignore", "target/\n")
                .write("pom.xml", """
                        <project>
                          <modelVersion>4.0.0</modelVersion><groupId>example</groupId><artifactId>calc</artifactId><version>1</version>
                          <properties><maven.compiler.release>17</maven.compiler.release></properties>
                          <dependencies><dependency><groupId>org.junit.jupiter</groupId>%s<scope>test</scope></dependency></dependencies>
                          <build><plugins>%s</plugins></build>
                        </project>
                        """.formatted(plugin("junit-jupiter"), plugins))
                .write("src/main/java/Calc.java", CALC.formatted("n * 2", ""))
                .write(
                        "src/test/java/CalcTest.java",
                        "class CalcTest { @org.junit.jupiter.api.Test void twice() { org.junit.jupiter.api.Assertions.assertEquals(4, Calc.twice(2)); } }\n")
                .commit("Add a project");
        use(Scenario.on(repo.with("MAVEN_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC")));
        String main = "public static void main(String[] arguments) {}";

        Recipes.runSideBySide(
                project,
                "Maven",
                new Recipes.Work(
                        "java src/main/java/Calc.java", "src/main/java/Calc.java", CALC.formatted("n * 2", main)),
                new Recipes.Work(
                        "java src/main/java/App.java", "src/main/java/App.java", "public class App { " + main + " }\n"),
                CALC.formatted("n", ""));
    }
}
