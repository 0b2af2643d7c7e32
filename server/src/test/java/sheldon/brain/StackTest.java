package sheldon.brain;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sheldon.io.Disk;

class StackTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            pom.xml mvnw                              |                             | Java       | ./mvnw test
            build.gradle.kts src/main/kotlin/A.kt     |                             | Kotlin     | gradle test
            package.json pnpm-lock.yaml tsconfig.json | {"scripts":{"test":"jest"}} | TypeScript | pnpm test
            package.json                              | {"name":"no tests"}         | JavaScript |
            package.json Makefile                     | test: all                   | JavaScript | make test
            pyproject.toml uv.lock                    |                             | Python     | uv run pytest
            requirements.txt manage.py                |                             | Python     | python manage.py test
            Shop.sln                                  |                             | C#         | dotnet test
            """)
    void buildFilesShowTheLanguageAndTheTestCommand(
            String files, String content, String language, String command, @TempDir Path root) {
        Stream.of(files.split(" ", -1))
                .forEach(file -> Disk.writeDerived(root.resolve(file), Objects.toString(content, "")));

        ProjectStack stack = ProjectStack.detect(root).orElseThrow();

        assertThat(stack.languages()).containsExactly(language);
        assertThat(stack.testCommand()).isEqualTo(command);
    }
}
