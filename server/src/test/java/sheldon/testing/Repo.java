package sheldon.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import sheldon.git.Project;
import sheldon.io.Disk;
import sheldon.io.Environment;
import sheldon.io.Exec;
import sheldon.io.ShellQuote;

/** A real git repository in a scratch folder, with a home of its own. */
public final class Repo {
    private final Path root;
    private final Environment environment;

    private Repo(Path root, Environment environment) {
        this.root = root;
        this.environment = environment.in(root);
    }

    /** A repository on this branch with no commit yet, in {@code scratch/my project}. */
    public static Repo empty(Path scratch, String branch) {
        Path home = Disk.real(scratch).resolve("home");
        Disk.writeDerived(
                home.resolve(".gitconfig"),
                "[user]\nname = Test\nemail = test@example.invalid\n[gc]\nauto = 0\n[maintenance]\nauto = false\n");
        var variables = Map.of(
                "PATH",
                System.getenv("PATH"),
                "HOME",
                home.toString(),
                "CLAUDE_CONFIG_DIR",
                home.resolve(".claude").toString(),
                "LANG",
                "C.UTF-8",
                "GIT_CONFIG_NOSYSTEM",
                "1",
                "SHELDON_NOTIFY",
                "off");
        var repo = new Repo(home.resolveSibling("my project"), new Environment(variables, home));
        Disk.makeFolder(repo.root);
        repo.git("init", "-q", "-b", branch);
        return repo;
    }

    /** A repository on main whose one commit has answer.txt holding 41. */
    public static Repo create(Path scratch) {
        return empty(scratch, "main").write("answer.txt", "41\n").commit("Start");
    }

    /** The same user in another folder, such as a worktree or a clone. */
    public Repo at(Path folder) {
        return new Repo(folder, environment);
    }

    public Repo with(String variable, String value) {
        return new Repo(root, environment.with(variable, value));
    }

    /** With a git on PATH that notes each command, and first runs this shell code: $n counts, and $git is the real one. */
    public Repo withGitShim(String code) {
        String log = ShellQuote.word(root.resolveSibling("commands").toString());
        write("../commands", "")
                .script(
                        "../shim/git",
                        "git="
                                + ShellQuote.word(
                                        environment.which("git").orElseThrow().toString()) + "\necho \"$* \" >>" + log
                                + "\nn=$(($(wc -l <" + log + ")))\n" + code + "\nexec \"$git\" \"$@\"");
        return with("PATH", root.resolveSibling("shim") + ":" + System.getenv("PATH"));
    }

    /** The commands that went through {@link #withGitShim}. */
    public List<String> gitCommands() {
        return read("../commands").lines().toList();
    }

    public Path root() {
        return root;
    }

    public Environment environment() {
        return environment;
    }

    public Project project() {
        return Project.find(environment);
    }

    public Repo write(String path, String text) {
        Disk.writeDerived(root.resolve(path), text);
        return this;
    }

    public Repo script(String path, String body) {
        write(path, "#!/bin/sh\n" + body + "\n");
        assertThat(root.resolve(path).toFile().setExecutable(true)).isTrue();
        return this;
    }

    public String read(String path) {
        try {
            return Files.readString(root.resolve(path));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Commits everything, as {@code git add -A} does. */
    public Repo commit(String message) {
        git("add", "-A");
        git("commit", "-q", "--allow-empty", "-m", message);
        return this;
    }

    public String git(String... arguments) {
        var command =
                new ArrayList<>(List.of(environment.which("git").orElseThrow().toString(), "--no-optional-locks"));
        command.addAll(List.of(arguments));
        var result = Exec.run(environment.with("GIT_EDITOR", ":").process(command), "", Duration.ofMinutes(2));
        assertThat(result.ok()).as("%s: %s", command, result.output()).isTrue();
        return result.out().replaceFirst("\n\\z", "");
    }

    /** Runs a shell command that must succeed. */
    public String sh(String command) {
        var result = Exec.run(environment.process(List.of("bash", "-c", command)), "", Duration.ofMinutes(1));
        assertThat(result.ok()).as("%s: %s", command, result.output()).isTrue();
        return result.out().strip();
    }

    /** Copies in the files that the TypeScript Sheldon wrote. */
    public Repo withExistingProject() {
        sh("cp -R " + ShellQuote.word(Source.ROOT.resolve("server/src/test/fixtures/existing-project") + "/.") + " .");
        return this;
    }
}
