package sheldon.brain;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheldon.io.Disk;
import sheldon.io.Json;
import sheldon.io.ParseException;
import sheldon.io.SheldonException;
import sheldon.io.TextFiles;

/**
 * What the build files at a project's root say about it. Nothing is run.
 *
 * @param testCommand a guess, from the first build file that suggests one
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record ProjectStack(
        List<String> languages,
        List<String> buildFiles,
        @Nullable String testCommand) {
    private record Build(
            String file,
            @Nullable String language,
            @Nullable String test) {}

    /** Empty where there is no build file that Sheldon knows. */
    public static Optional<ProjectStack> detect(Path root) {
        List<Build> builds = new Folder(root).builds();
        if (builds.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(new ProjectStack(
                builds.stream()
                        .map(Build::language)
                        .filter(Objects::nonNull)
                        .distinct()
                        .toList(),
                builds.stream().map(Build::file).toList(),
                builds.stream()
                        .map(Build::test)
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(null)));
    }

    private record Folder(Path root) {
        List<Build> builds() {
            String jvm = has("src/main/kotlin") ? "Kotlin" : "Java";
            return Stream.of(
                            build(jvm, has("mvnw") ? "./mvnw test" : "mvn test", "pom.xml"),
                            build(
                                    jvm,
                                    has("gradlew") ? "./gradlew test" : "gradle test",
                                    "build.gradle",
                                    "build.gradle.kts",
                                    "settings.gradle",
                                    "settings.gradle.kts"),
                            build("Scala", "sbt test", "build.sbt"),
                            build("Go", "go test ./...", "go.mod"),
                            build("Rust", "cargo test", "Cargo.toml"),
                            build(
                                    "Python",
                                    python(),
                                    "pyproject.toml",
                                    "setup.py",
                                    "setup.cfg",
                                    "requirements.txt",
                                    "Pipfile"),
                            build("Ruby", has("spec") ? "bundle exec rspec" : "bundle exec rake test", "Gemfile"),
                            build(
                                    "PHP",
                                    script("composer.json").isEmpty() ? "vendor/bin/phpunit" : "composer test",
                                    "composer.json"),
                            build("Elixir", "mix test", "mix.exs"),
                            build("Swift", "swift test", "Package.swift"),
                            build(
                                    "Dart",
                                    text("pubspec.yaml").contains("sdk: flutter") ? "flutter test" : "dart test",
                                    "pubspec.yaml"),
                            build("C#", "dotnet test", endingIn(".sln", ".slnx", ".csproj")),
                            build(has("tsconfig.json") ? "TypeScript" : "JavaScript", node(), "package.json"),
                            build("TypeScript", "deno test", "deno.json", "deno.jsonc"),
                            build("C or C++", "ctest --test-dir build", "CMakeLists.txt"),
                            build(null, make(), "Makefile"))
                    .flatMap(Optional::stream)
                    .toList();
        }

        private Optional<Build> build(@Nullable String language, @Nullable String test, String... files) {
            return Stream.of(files).filter(this::has).findFirst().map(file -> new Build(file, language, test));
        }

        private String python() {
            String runner = has("uv.lock")
                    ? "uv run "
                    : has("poetry.lock") ? "poetry run " : has("Pipfile") ? "pipenv run " : "";
            boolean pytest = has("pytest.ini")
                    || has("conftest.py")
                    || text("pyproject.toml").contains("pytest");
            return runner + (has("manage.py") && !pytest ? "python manage.py test" : "pytest");
        }

        private @Nullable String node() {
            String script = script("package.json");
            if (script.isEmpty() || script.contains("no test specified")) {
                return null;
            }
            if (has("bun.lock") || has("bun.lockb")) {
                return "bun run test";
            }
            return has("pnpm-lock.yaml") ? "pnpm test" : has("yarn.lock") ? "yarn test" : "npm test";
        }

        private @Nullable String make() {
            String makefile = "\n" + text("Makefile");
            return makefile.contains("\ntest:") ? "make test" : makefile.contains("\ncheck:") ? "make check" : null;
        }

        private String script(String manifest) {
            try {
                return has(manifest)
                        ? Json.parse(text(manifest)).at("/scripts/test").toString()
                        : "";
            } catch (ParseException e) {
                return "";
            }
        }

        /** A file that cannot be read only makes for a poorer guess. */
        private String text(String file) {
            try {
                return TextFiles.readIfPresent(root.resolve(file)).orElse("");
            } catch (SheldonException e) {
                return "";
            }
        }

        private String[] endingIn(String... endings) {
            return Disk.list(root).stream()
                    .map(path -> path.getFileName().toString())
                    .filter(name -> Stream.of(endings).anyMatch(name::endsWith))
                    .toArray(String[]::new);
        }

        private boolean has(String file) {
            return Files.exists(root.resolve(file));
        }
    }
}
