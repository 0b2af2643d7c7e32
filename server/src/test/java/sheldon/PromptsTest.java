package sheldon;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import sheldon.app.Sheldon;
import sheldon.io.Disk;
import sheldon.io.Environment;
import sheldon.io.TextFiles;
import sheldon.mcp.Tool;
import sheldon.mcp.Tools;
import sheldon.testing.CliRun;
import sheldon.testing.Source;

/** The agents and skills name only what exists. */
class PromptsTest {
    private static final String PREFIX = "mcp__plugin_sheldon_missions__";
    private static final Set<String> HOST_TOOLS = Set.of(
            "Read",
            "Write",
            "Edit",
            "NotebookEdit",
            "Grep",
            "Glob",
            "Bash",
            "Skill",
            "Agent",
            "WebFetch",
            "WebSearch",
            "AskUserQuestion");

    private final Environment environment = new Environment(Map.of(), Source.ROOT);
    private final List<Tool> tools = Tools.all(new Sheldon(environment));

    static Stream<Path> prompts() {
        return Stream.concat(
                        Stream.of(Source.ROOT.resolve("agents")), Disk.list(Source.ROOT.resolve("skills")).stream())
                .flatMap(folder -> Disk.list(folder).stream())
                .filter(file -> file.toString().endsWith(".md"));
    }

    @ParameterizedTest
    @MethodSource("prompts")
    void everyNameInAPromptExists(Path prompt) {
        assertThat(unknownIn(TextFiles.read(prompt))).isEmpty();
    }

    @Test
    void eachKindOfWrongNameIsFound() {
        assertThat(unknownIn("""
                tools: Read, Browse, mcp__plugin_sheldon_missions__finish
                Call `land`, type /sheldon:mission-old, start `sheldon:tester`, run `sheldon frob`, `sheldon brain purge`
                or `sheldon gc --all`, and read ${CLAUDE_PLUGIN_ROOT}/gone.md."""))
                .containsExactlyInAnyOrder(
                        "Browse",
                        "finish",
                        "land",
                        "mission-old",
                        "tester",
                        "frob",
                        "brain purge",
                        "gc --all",
                        "gone.md");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "mission-approve",
                "mission-abort",
                "mission-pipeline",
                "mission-revise",
                "mission-merge",
                "mission-resume"
            })
    void onlyAPersonCanInvoke(String command) {
        assertThat(TextFiles.read(Source.ROOT.resolve("skills/" + command + "/SKILL.md")))
                .contains("\ndisable-model-invocation: true\n");
    }

    private List<String> unknownIn(String text) {
        Set<String> names = tools.stream().map(Tool::name).collect(Collectors.toSet());
        return Stream.of(
                        found(text, PREFIX + "(\\w+)").filter(name -> !names.contains(name)),
                        found(text, "\\b[Cc]all\\s+`(?!" + PREFIX + ")(\\w+)`").filter(name -> !names.contains(name)),
                        found(text, "(?m)^(?:allowed-)?tools: (.*)")
                                .flatMap(list -> found(list.replaceAll("\\(.*?\\)", ""), "(\\w+)"))
                                .filter(name -> !name.startsWith(PREFIX) && !HOST_TOOLS.contains(name)),
                        found(text, "\\bsheldon:([a-z-]+)")
                                .filter(name ->
                                        !exists("skills/" + name + "/SKILL.md") && !exists("agents/" + name + ".md")),
                        found(text, "\\$\\{CLAUDE_PLUGIN_ROOT}/([\\w/.-]*\\w)").filter(path -> !exists(path)),
                        found(text, "[`(]sheldon ([a-z][^`)]*)").filter(line -> !isCommand(line)))
                .flatMap(unknown -> unknown)
                .toList();
    }

    private boolean isCommand(String line) {
        List<String> words = found(line, "\\G ?([a-z]+)(?= |$)").toList();
        String help = help(words.subList(0, 1));
        if (!help.startsWith("Usage: sheldon " + words.get(0))) {
            return false;
        }
        if (help.contains("\nCommands:") && words.size() > 1) {
            help = help(words.subList(0, 2));
            if (!help.startsWith("Usage: sheldon " + words.get(0) + " " + words.get(1))) {
                return false;
            }
        }
        return found(line, "(?<!\\S)\\[?(--[a-z][a-z-]*)").allMatch(help::contains);
    }

    private String help(List<String> command) {
        return CliRun.run(
                        environment,
                        Stream.concat(command.stream(), Stream.of("--help")).toArray(String[]::new))
                .out();
    }

    private static boolean exists(String path) {
        return Files.exists(Source.ROOT.resolve(path));
    }

    private static Stream<String> found(String text, String regex) {
        return Pattern.compile(regex).matcher(text).results().map(match -> match.group(1));
    }
}
