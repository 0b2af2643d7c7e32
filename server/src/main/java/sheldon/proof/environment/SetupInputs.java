package sheldon.proof.environment;

import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import sheldon.git.Git;
import sheldon.git.Globs;
import sheldon.git.TrackedText;
import sheldon.shell.ShellCommand;
import sheldon.shell.ShellScript;

/** What a {@code setup} installs from. A command that is not known here may read any file, as a build does. */
public final class SetupInputs {
    private static final Pattern READS_NOTHING = Pattern.compile(
            "|cd|pushd|popd|mkdir|touch|echo|printf|true|false|:|export|unset|set|rm|ln|chmod|sleep|exit|date|pwd|basename|fi|done");
    private static final Pattern READS_ITS_ARGUMENTS = Pattern.compile("cp|cat|mv|test|\\[|\\[\\[|head|tail|rsync");
    private static final Pattern NODE_INSTALLER =
            Pattern.compile("(npm|pnpm|bun) (ci|install|i|fetch)\\b.*|yarn( install\\b.*| -.*| )");
    private static final Pattern PIP =
            Pattern.compile("(pip[\\d.]* |python[\\d.]* -m pip |uv pip )(-\\S+ )*(install|sync)\\b.*");
    private static final Pattern OTHER_INSTALLER = Pattern.compile(
            "python[\\d.]* -m venv .*|virtualenv .*|(source|\\.) .*/activate|(uv|poetry|pdm|pipenv) (venv|sync|install)\\b(?!.*--no-editable).*"
                    + "|(bundle|composer|pod|playwright|playwright-core) install\\b.*|corepack .*|husky .*|go mod download.*|cargo fetch.*"
                    + "|dotnet restore.*|mix deps\\.get.*|mvnw? ((-\\S+|dependency:\\S+) ?)+");
    private static final Globs MANIFESTS = new Globs(List.of(
            "package.json",
            "*.lock",
            "*.lockb",
            "*.lockfile",
            "*-lock.*",
            "*.lock.*",
            "npm-shrinkwrap.json",
            "pnpm-workspace.yaml",
            ".pnpmfile.*",
            ".npmrc",
            ".yarnrc*",
            ".yarn",
            "patches",
            ".nvmrc",
            ".node-version",
            ".tool-versions",
            "*.tgz",
            "*.whl",
            "pyproject.toml",
            "setup.py",
            "setup.cfg",
            "*requirements*.txt",
            "*requirements*.in",
            "requirements",
            "constraints*.txt",
            "Pipfile",
            "uv.toml",
            ".python-version",
            "Gemfile",
            "*.gemspec",
            "composer.json",
            "Podfile",
            "go.mod",
            "go.sum",
            "Cargo.toml",
            "mix.exs",
            "pom.xml",
            ".mvn",
            "*.csproj",
            "*.props",
            ".gitmodules"));

    /** An editable install still compiles these. */
    private static final Globs EXTENSIONS =
            new Globs(List.of("*.c", "*.cc", "*.cpp", "*.h", "*.hpp", "*.pyx", "*.pxd", "*.rs"));

    private static final Pattern BUILDS_ON_INSTALL =
            Pattern.compile("\"(prepare|preinstall|install|postinstall)\"\\s*:\\s*\"(?!husky( install)?\")|\"file:");

    private final List<ShellCommand> commands;
    private final Git git;
    private @Nullable Boolean packagesBuild;

    public SetupInputs(String setup, Git git) {
        this.commands = ShellScript.parse(setup).commands();
        this.git = git;
    }

    public boolean includeAny(Collection<String> changed) {
        return changed.stream()
                .anyMatch(
                        path -> MANIFESTS.covers(path) || commands.stream().anyMatch(command -> reads(command, path)));
    }

    private boolean reads(ShellCommand command, String path) {
        String line = command.name() + " " + String.join(" ", command.arguments());
        if (names(command.inputs(), path)) {
            return true;
        }
        if (READS_NOTHING.matcher(command.name()).matches()) {
            return false;
        }
        if (READS_ITS_ARGUMENTS.matcher(command.name()).matches()) {
            return names(command.operands(), path);
        }
        if (NODE_INSTALLER.matcher(line).matches()) {
            return packagesBuild();
        }
        if (PIP.matcher(line).matches()) {
            return EXTENSIONS.covers(path) || names(command.operands("-e", "--editable"), path);
        }
        return !OTHER_INSTALLER.matcher(line).matches()
                || (line.matches("(uv|poetry|pdm) .*") && EXTENSIONS.covers(path));
    }

    /** Whether a word names the file or a folder above it, from whichever folder the command runs in. */
    private static boolean names(List<String> words, String path) {
        return words.stream()
                .map(word -> word.replaceFirst("\\[[\\w,-]+]$", "")
                        .replaceFirst("^.*\\$[\\w{}]+", "")
                        .replaceAll("(^|/)\\.{1,2}(?=/|$)", ""))
                .map(word -> word.replaceAll("^/+|/+$", ""))
                .anyMatch(word -> word.isEmpty() || new Globs(List.of("**/" + word)).covers(path));
    }

    private boolean packagesBuild() {
        if (packagesBuild == null) {
            packagesBuild = TrackedText.files(git, "*package.json").stream()
                    .anyMatch(file -> BUILDS_ON_INSTALL
                            .matcher(SmallFiles.text(git.folder().resolve(file)))
                            .find());
        }
        return packagesBuild;
    }
}
