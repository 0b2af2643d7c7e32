package sheldon.proof.signal;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import sheldon.shell.ShellCommand;
import sheldon.shell.ShellScript;

/** What the checks run, followed through make, package scripts and shell scripts as they were before the work. */
final class ScriptsRunByChecks {
    private static final int MAX_DEPTH = 10;
    private static final int MAX_FILES_READ = 200;
    private static final List<String> MAKEFILES = List.of("Makefile", "GNUmakefile", "makefile");
    private static final Map<String, List<String>> TASK_FILES = Map.of(
            "rake", List.of("Rakefile"),
            "just", List.of("justfile", "Justfile", ".justfile"),
            "task", List.of("Taskfile.yml", "Taskfile.yaml"));

    /** What a test script runs is mostly the product. Only these, by their names, are more of the harness. */
    private static final Pattern HARNESS =
            Pattern.compile("(?i)(?:^|/)(?:scripts?|\\.?ci|tools|hack)/|(?<![a-z])(?:test|check|lint|verify|assert)");

    /** Where a command stands: under which check, in which folder, and in which shell script, if any. */
    private record Place(String check, String folder, String script, int depth) {
        Place deeper(String inFolder, String inScript) {
            return new Place(check, inFolder, inScript, depth + 1);
        }
    }

    private final List<String> checks;
    private final BeforeAndAfter versions;
    private final Map<String, String> checkByFile = new HashMap<>();
    private final Map<String, Set<String>> scriptsByPackage = new HashMap<>();
    private final Map<String, String> texts = new HashMap<>();
    private final Set<List<String>> followed = new HashSet<>();
    private boolean traced;

    ScriptsRunByChecks(List<String> checks, BeforeAndAfter versions) {
        this.checks = checks;
        this.versions = versions;
    }

    Optional<String> checkThatRuns(String path) {
        trace();
        return Optional.ofNullable(checkByFile.get(path));
    }

    /** The names of the scripts that the checks run in this package.json, whether it has them or not. */
    Set<String> packageScripts(String path) {
        trace();
        return scriptsByPackage.getOrDefault(path, Set.of());
    }

    private void trace() {
        if (!traced) {
            traced = true;
            checks.forEach(check -> shell(check, new Place(check, "", "", 0)));
        }
    }

    private void shell(String text, Place start) {
        if (start.depth() > MAX_DEPTH || !followed.add(List.of(text, start.folder(), start.script()))) {
            return;
        }
        String folder = start.folder();
        for (ShellCommand call : ShellScript.parse(text).commands()) {
            if (call.name().matches("cd|pushd")) {
                folder = resolve(folder, call.operands().stream().findFirst().orElse("."));
            } else {
                // A cd may have ended with its subshell, so the command is followed from both folders.
                for (String from : new LinkedHashSet<>(List.of(folder, start.folder()))) {
                    follow(call, start.deeper(from, start.script()));
                }
            }
        }
    }

    private void follow(ShellCommand call, Place place) {
        call.inlineShell().ifPresent(text -> shell(text, place));
        for (String script : call.scripts()) {
            script(resolve(place.folder(), script), place);
            if (script.startsWith("$")) {
                script(resolve(ChangedPaths.folder(place.script()), script), place);
            }
        }
        TASK_FILES.getOrDefault(call.name(), List.of()).forEach(file -> runs(resolve(place.folder(), file), place));
        if (call.name().matches("g?make")) {
            make(call, place);
        } else if (call.name().matches("npm|pnpm|yarn|bun|npm-run-all|run-[sp]")) {
            packageManager(call, place);
        }
    }

    private void script(String path, Place place) {
        if (place.script().isEmpty() || HARNESS.matcher(path).find()) {
            runs(path, place);
            String name = ChangedPaths.name(path);
            if (name.matches(".*\\.(?:ba)?sh")
                    || (!name.contains(".") && read(path).matches("(?s)#![^\n]*sh\\b.*"))) {
                shell(read(path), place.deeper(place.folder(), path));
            }
        }
    }

    private void make(ShellCommand call, Place place) {
        String folder = resolve(place.folder(), call.option("-C", "--directory").orElse("."));
        var makefile = new Makefile();
        var waiting = new ArrayDeque<String>();
        call.option("-f", "--file")
                .or(() -> MAKEFILES.stream()
                        .filter(name -> !read(resolve(folder, name)).isEmpty())
                        .findFirst())
                .ifPresent(waiting::add);
        for (var seen = new HashSet<String>(); !waiting.isEmpty(); ) {
            String path = resolve(folder, waiting.remove());
            if (seen.add(path)) {
                runs(path, place);
                waiting.addAll(makefile.read(read(path)));
            }
        }
        List<String> goals = call.operands("-C", "-f", "--directory", "--file").stream()
                .filter(word -> !word.matches("\\d+"))
                .toList();
        makefile.commands(goals).forEach(command -> shell(command, place.deeper(folder, place.script())));
    }

    private void packageManager(ShellCommand call, Place place) {
        String[] elsewhere = {"--prefix", "--cwd", "--dir", "-C", "--workspace", "-w"};
        String folder = resolve(place.folder(), call.option(elsewhere).orElse("."));
        String path = resolve(folder, "package.json");
        Map<String, String> scripts = new PackageJson(read(path)).scripts();
        for (String word : call.operands(elsewhere)) {
            List<String> names = word.endsWith("*")
                    ? scripts.keySet().stream()
                            .filter(name -> name.startsWith(word.replace("*", "")))
                            .toList()
                    : List.of(word.equals("t") ? "test" : word);
            for (String name : names) {
                for (String stage : List.of("pre" + name, name, "post" + name)) {
                    scriptsByPackage
                            .computeIfAbsent(path, unused -> new HashSet<>())
                            .add(stage);
                    shell(scripts.getOrDefault(stage, ""), place.deeper(folder, place.script()));
                }
            }
        }
    }

    private void runs(String path, Place place) {
        checkByFile.putIfAbsent(path, place.check());
    }

    private String read(String path) {
        boolean readable = !path.startsWith("/") && texts.size() < MAX_FILES_READ;
        return readable ? texts.computeIfAbsent(path, versions::before) : texts.getOrDefault(path, "");
    }

    /** A path from the root. A variable at its start is taken for the folder, as {@code $PWD} and {@code $ROOT} are. */
    private static String resolve(String folder, String path) {
        if (path.startsWith("/")) {
            return path;
        }
        var steps = new ArrayDeque<String>();
        for (String step : (folder + "/" + path.replaceFirst("^\\$[^/]*", ".")).split("/", -1)) {
            if (step.equals("..")) {
                steps.pollLast();
            } else if (!step.isEmpty() && !step.equals(".")) {
                steps.add(step);
            }
        }
        return String.join("/", steps);
    }
}
