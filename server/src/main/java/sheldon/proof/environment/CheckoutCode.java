package sheldon.proof.environment;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheldon.io.DisplayText;
import sheldon.io.Environment;
import sheldon.io.ShellQuote;
import sheldon.proof.signal.Signal;
import sheldon.shell.ShellCommand;
import sheldon.shell.ShellScript;

/** The usual ways in which the checks in a worktree run the checkout's code in place of the worktree's, each with its fix. */
public final class CheckoutCode {
    public static final String RULE = "checkout-code";

    private static final Pattern NODE =
            Pattern.compile("node|npm|pnpm|yarn|bun|tsx?c?|ts-node|vitest|jest|mocha|playwright|turbo|nx");

    /** These find or make an environment in the worktree by themselves. */
    private static final Pattern OWN_PYTHON = Pattern.compile(
            "\\b(uv run|hatch (run|test)|tox|nox)\\b|(?<![/\\w.])(\\./)?[\\w.-]+/bin/(python|pytest|activate)|PYTHONPATH=");

    private static final Pattern PYTEST_PATH = Pattern.compile("(?m)^\\s*pythonpath\\s*=");

    /** They start nothing of the project's. */
    private static final Pattern PLAIN = Pattern.compile(
            "|cd|set|export|test|\\[|\\[\\[|echo|printf|grep|cat|head|tail|wc|sort|cut|tr|sed|diff|cmp|jq|curl|git|ls|mktemp|rm|exit|true|false|fi|done");

    private final Path checkout;
    private final Path workspace;
    private final Environment environment;
    private final List<String> commands;

    /** The environment is the one that the commands get. */
    public CheckoutCode(Path checkout, Environment environment, List<String> commands) {
        this.checkout = checkout;
        this.workspace = environment.folder();
        this.environment = environment;
        this.commands = commands;
    }

    public List<Signal> signals() {
        List<String> variables = variables();
        return Stream.of(
                        absolutePath(),
                        variables.stream()
                                .findFirst()
                                .map(
                                        first -> "in the environment, " + DisplayText.list(variables)
                                                + " leads into the checkout. With any `setup`, Sheldon points it at the worktree: add `setup: 'true'`"),
                        variables.contains("PYTHONPATH")
                                ? Optional.<String>empty()
                                : namedPython().or(this::python),
                        nodeLinks(),
                        goWorkspace())
                .flatMap(Optional::stream)
                .map(cause -> new Signal(
                        RULE, "contract.md", 1, "the checks can run other code than the worktree's: " + cause))
                .toList();
    }

    /** What is shared with the checkout without being its code. */
    public List<String> warnings(@Nullable String setup) {
        var warnings = new ArrayList<String>();
        var packages = new NodePackages(checkout, workspace);
        if (packages.comeFromCheckout() && nodeLinks().isEmpty() && mayRunNode(commands)) {
            warnings.add(
                    "The worktree has no node_modules, so Node finds the checkout's in a parent folder, and the checks will"
                            + " not see a changed dependency. Add `setup: " + packages.installCommand() + "`.");
        }
        if (programs(commands)
                .anyMatch(command -> command.name().matches("mvnw?")
                        && command.hasArgument("-pl|--projects")
                        && !command.hasArgument("-am|--also-make"))) {
            warnings.add(
                    "With -pl and no -am, Maven takes the project's other modules from your local repository, and not from"
                            + " the worktree. Add -am.");
        }
        if (programs(Stream.concat(commands.stream(), Stream.ofNullable(setup)).toList())
                .anyMatch(command -> command.name().matches("mvnw?")
                        && command.hasArgument("install")
                        && !command.hasArgument("-Dmaven\\.repo\\.local=.*"))) {
            warnings.add(
                    "`mvn install` puts this worktree's unproven jars into your local repository, where your own builds and"
                            + " other missions find them. Use `mvn verify`, with -am for one module.");
        }
        return warnings;
    }

    private Optional<String> absolutePath() {
        Pattern named =
                Pattern.compile("(?<![\\w/.-])" + Pattern.quote(checkout.toString()) + "(?![\\w.-])(/[\\w./-]*)?");
        return commands.stream()
                .flatMap(command -> named.matcher(command).results())
                .filter(match -> Files.exists(Path.of(workspace + Objects.requireNonNullElse(match.group(1), ""))))
                .findFirst()
                .map(
                        match ->
                                "a command names the checkout by its absolute path. Use a relative path, or $SHELDON_WORKSPACE");
    }

    private List<String> variables() {
        return new SearchPaths(checkout, environment)
                .intoCheckout().stream()
                        .filter(name ->
                                commands.stream().noneMatch(command -> command.matches("(?s).*\\b" + name + "=.*")))
                        .filter(name -> programs(commands)
                                .anyMatch(command ->
                                        !PLAIN.matcher(command.name()).matches()))
                        .toList();
    }

    private Optional<String> namedPython() {
        return commands.stream()
                .filter(command -> !command.contains("PYTHONPATH="))
                .flatMap(command -> NamedEnvironments.in(command, environment)
                        .flatMap(folder ->
                                Python.in(folder, environment)
                                        .importsFromElsewhere(checkout, isRootFirst(command))
                                        .stream()
                                        .map(found -> "a command names your environment " + folder
                                                + ", in which Python imports " + found.module() + " from "
                                                + found.from()
                                                + ". Take that path out, activate the environment before you start Claude Code, and add `setup: python -m pip install -e "
                                                + ShellQuote.word(projectOf(found.from())) + "`")))
                .findFirst();
    }

    private boolean isRootFirst(String command) {
        return programs(List.of(command)).anyMatch(this::searchesRootFirst);
    }

    private Optional<String> python() {
        List<String> exposed = commands.stream()
                .filter(command -> !OWN_PYTHON.matcher(command).find())
                .toList();
        boolean pytestHasPath = Stream.of("pyproject.toml", "pytest.ini", "setup.cfg", "tox.ini")
                .anyMatch(file -> PYTEST_PATH
                        .matcher(SmallFiles.text(workspace.resolve(file)))
                        .find());
        List<ShellCommand> running = programs(exposed)
                .filter(command -> !PLAIN.matcher(command.name()).matches()
                        && !NODE.matcher(command.name()).matches())
                .filter(command ->
                        !(pytestHasPath && (command.name().equals("pytest") || command.hasArgument("pytest"))))
                .toList();
        if (running.isEmpty() || !Python.mayBeUsed(environment, String.join("\n", exposed))) {
            return Optional.empty();
        }
        boolean rootFirst = running.stream().allMatch(this::searchesRootFirst);
        return Python.of(environment).stream()
                .flatMap(python -> python.importsFromElsewhere(checkout, rootFirst).stream())
                .findFirst()
                .map(found -> "Python imports " + found.module() + " from " + found.from() + ", "
                        + (found.from().toString().contains("-packages/")
                                ? "an installed copy"
                                : "through an editable install of the checkout")
                        + ". Add `setup: " + Python.name(environment) + " -m pip install -e "
                        + ShellQuote.word(projectOf(found.from()))
                        + "`, which installs into an environment of the worktree's own"
                        + (found.from().toString().contains("-packages/")
                                ? ""
                                : ". With no network, `setup: 'true'` is enough"));
    }

    /** Python does for a module, for inline code and for a script in the root. So does pytest beside a conftest.py there. */
    private boolean searchesRootFirst(ShellCommand command) {
        if (command.name().startsWith("python")) {
            return command.hasArgument("-m|-c|-")
                    || command.scripts().stream().noneMatch(script -> script.contains("/"));
        }
        return command.name().equals("pytest")
                && Stream.of("conftest.py", "tests/__init__.py")
                        .map(workspace::resolve)
                        .anyMatch(Files::exists);
    }

    private String projectOf(Path module) {
        for (Path folder = module.getParent();
                folder != null && folder.startsWith(checkout) && !folder.equals(checkout);
                folder = folder.getParent()) {
            if (Python.isProject(folder) && !folder.toString().contains("-packages")) {
                return "./" + checkout.relativize(folder);
            }
        }
        return ".";
    }

    private Optional<String> nodeLinks() {
        var packages = new NodePackages(checkout, workspace);
        List<String> linked = mayRunNode(commands) ? packages.linkedToCheckout() : List.of();
        return linked.stream()
                .findFirst()
                .map(first -> "Node finds " + DisplayText.list(linked)
                        + " through the checkout's node_modules, whose workspace links lead to the checkout. Add `setup: "
                        + packages.installCommand() + "`");
    }

    private Optional<String> goWorkspace() {
        boolean found = workspace.startsWith(checkout)
                && Files.exists(checkout.resolve("go.work"))
                && !Files.exists(workspace.resolve("go.work"))
                && environment.get("GOWORK").isEmpty()
                && commands.stream().noneMatch(command -> command.contains("GOWORK="));
        return found && mayRun(commands, Pattern.compile("go"))
                ? Optional.of(
                        "Go finds the checkout's go.work in a parent folder. Have git ignore go.work, and list it in "
                                + IncludedFiles.FILE)
                : Optional.empty();
    }

    static boolean mayRunNode(List<String> commands) {
        return mayRun(commands, NODE);
    }

    /** A script or a makefile may run anything. */
    private static boolean mayRun(List<String> commands, Pattern program) {
        return programs(commands)
                .anyMatch(command -> program.matcher(command.name()).matches()
                        || command.program().contains("/")
                        || command.name().matches("make|just|task|(ba|z)?sh"));
    }

    private static Stream<ShellCommand> programs(List<String> commands) {
        return commands.stream().flatMap(command -> ShellScript.parse(command).commands().stream());
    }
}
