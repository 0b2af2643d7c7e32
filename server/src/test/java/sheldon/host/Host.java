package sheldon.host;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import sheldon.io.Disk;
import sheldon.io.Environment;
import sheldon.io.Exec;
import sheldon.io.Json;
import sheldon.io.ShellQuote;
import sheldon.launcher.Packaged;
import sheldon.testing.Repo;
import sheldon.testing.Source;

/**
 * The real Claude Code CLI in a {@link Sandbox}, with a scripted model, a home of its own and a project whose one commit
 * has answer.txt holding 41. {@code RigIT} shows its use. Run one test with {@code mvn verify -Phost -Dit.test=RigIT}.
 */
public final class Host implements AutoCloseable {
    private static final Path CLI = Source.ROOT.resolve(".ci/node_modules/@anthropic-ai/claude-code/bin/claude.exe");
    private static final String KEY = "dummy-key";
    private static final Duration LIMIT = Duration.ofMinutes(5);

    private final Path folder;
    private final Repo project;
    private final Sandbox sandbox;
    private final Map<String, List<Turn>> turns = new LinkedHashMap<>();
    private final List<Request> requests = new ArrayList<>();
    private long logRead;
    private Environment environment;
    private List<String> permissions =
            List.of("--allowedTools", "Bash,mcp__plugin_sheldon_missions", "--permission-mode", "acceptEdits");
    private List<String> plugin = List.of("--plugin-dir", Source.ROOT.toString());

    /** The plugin is this checkout, already built. */
    public Host(Path scratch) {
        assertThat(CLI).as("Claude Code, which `mvn verify -Phost` installs").isExecutable();
        folder = Disk.real(scratch).resolve("rig");
        project = Repo.create(scratch);
        Path programs = folder.resolve("bin");
        project.at(programs)
                .script("claude", "exec " + ShellQuote.word(CLI.toString()) + " \"$@\"")
                .script("mvn", "exec " + Packaged.offlineMaven() + " \"$@\"");
        environment = project.environment()
                .with("PATH", programs + ":" + Packaged.JDK.resolve("bin") + ":/usr/local/bin:/usr/bin:/bin")
                .with("XDG_CACHE_HOME", Packaged.warmCache().toString())
                .with("ANTHROPIC_BASE_URL", Model.URL)
                .with("ANTHROPIC_API_KEY", KEY)
                .with("CLAUDE_CODE_DISABLE_NONESSENTIAL_TRAFFIC", "1")
                .with("DISABLE_AUTOUPDATER", "1")
                .with("DISABLE_TELEMETRY", "1");
        Disk.writeDerived(folder.resolve(Model.SCRIPT), Json.compact(new Script(turns)));
        Disk.writeDerived(folder.resolve(Model.LOG), "");
        skipFirstRunQuestions();
        sandbox = new Sandbox(folder, List.of(scratch, Source.ROOT, Packaged.JDK, Packaged.MAVEN_REPOSITORY));
    }

    public Repo project() {
        return project;
    }

    public Environment environment() {
        return environment;
    }

    /** Later commands get this variable. */
    public Host with(String variable, String value) {
        environment = environment.with(variable, value);
        return this;
    }

    /** Later sessions ask for each permission, and have these user settings. */
    public Host inManualMode(Map<String, Object> settings) {
        permissions = List.of("--permission-mode", "default");
        Disk.writeDerived(environment.claudeFolder().resolve("settings.json"), Json.compact(settings));
        return this;
    }

    /** Starts a background conversation, as {@code claude agents} does, and returns at once. */
    public void inBackground(String prompt) {
        var command = session("--bg");
        command.addAll(List.of("--", prompt));
        run(command.toArray(String[]::new)).ok();
    }

    /** Later sessions load only what has been installed: at first, nothing. */
    public Host withoutPlugin() {
        plugin = List.of();
        return this;
    }

    /** The model's replies to an agent whose prompt holds the marker. Past the last one it says "done". */
    public Host script(String marker, Turn... replies) {
        turns.put(marker, List.of(replies));
        Disk.writeDerived(folder.resolve(Model.SCRIPT), Json.compact(new Script(turns)));
        return this;
    }

    /** A headless session that must succeed. Edits, Bash and Sheldon's tools need no permission. */
    public Run prompt(String prompt, String... options) {
        var command = session(options);
        command.addAll(List.of("-p", "--", prompt));
        return run(command.toArray(String[]::new)).ok();
    }

    /** The next prompt of the last session. */
    public Run continueWith(String prompt) {
        return prompt(prompt, "--continue");
    }

    /** An interactive session, ready for its first prompt. */
    public Terminal interactive(String... options) {
        return new Terminal(this, session(options)).await("❯");
    }

    public Terminal terminal(String... command) {
        return new Terminal(this, List.of(command));
    }

    /** Any command, in the project: {@code run("claude", "plugin", "list")}. */
    public Run run(String... command) {
        int before = requests().size();
        Exec.Result result = Exec.run(sandbox.process(environment, List.of(command)), "", LIMIT);
        List<Request> all = requests();
        var run = new Run(result.exit(), result.out(), result.err(), all.subList(before, all.size()));
        assertThat(run.requests().stream().map(request -> request.reply().toString()))
                .as("Every capture should match in %s", run)
                .noneMatch(reply -> reply.contains(Script.NO_MATCH));
        return run;
    }

    /** Every request so far, interactive sessions' too. */
    public List<Request> requests() {
        try (InputStream log = Files.newInputStream(folder.resolve(Model.LOG))) {
            log.skipNBytes(logRead);
            String fresh = new String(log.readAllBytes(), UTF_8);
            String whole = fresh.substring(0, fresh.lastIndexOf('\n') + 1);
            logRead += whole.getBytes(UTF_8).length;
            whole.lines().forEach(line -> requests.add(Json.parse(line, Request.class)));
            return List.copyOf(requests);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public List<ToolCall> calls() {
        return ToolCall.in(requests());
    }

    /** Serves a repository's commits over HTTP, and returns the URL. */
    public String serve(Repo repository) {
        Path served = folder.resolve(Model.REPOSITORIES + "/served.git");
        Disk.delete(served);
        repository.git("clone", "-q", "--bare", ".", served.toString());
        return Model.URL + "/served.git";
    }

    @Override
    public void close() {
        sandbox.close();
    }

    private List<String> session(String... options) {
        var command = new ArrayList<>(List.of("claude"));
        command.addAll(permissions);
        command.addAll(plugin);
        command.addAll(List.of(options));
        return command;
    }

    private void skipFirstRunQuestions() {
        ObjectNode answers = Json.object().put("hasCompletedOnboarding", true);
        answers.putObject("customApiKeyResponses").putArray("approved").add(KEY);
        answers.putObject("projects").putObject(project.root().toString()).put("hasTrustDialogAccepted", true);
        Disk.writeDerived(environment.claudeFolder().resolve(".claude.json"), answers.toString());
    }
}
