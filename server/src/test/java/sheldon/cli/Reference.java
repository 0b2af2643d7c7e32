package sheldon.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import sheldon.app.Sheldon;
import sheldon.io.Disk;
import sheldon.io.Frontmatter;
import sheldon.io.Json;
import sheldon.io.TextFiles;
import sheldon.io.Yaml;
import sheldon.mcp.Tool;
import sheldon.mcp.Tools;
import sheldon.mission.state.Transition;
import sheldon.testing.Source;

/** Writes docs/reference.md from the skills, the command line and the MCP tools themselves. */
final class Reference {
    static final String REGENERATE = "mvn -q test -Dtest=ReferenceTest -Dregenerate";

    private final StringBuilder page = new StringBuilder();

    /** A command or a tool. */
    private record Entry(String name, String description, List<Argument> arguments) {}

    private record Argument(String name, String meaning) {}

    private Reference() {}

    static String of(Sheldon sheldon, CommandSpec root) {
        var reference = new Reference();
        reference.block("# Reference");
        reference.block(
                "[Slash commands](#slash-commands), the [command line](#command-line), the [MCP tools](#mcp-tools) and a mission's [phases](#phases)."
                        + " This page is generated;\n`" + REGENERATE + "` writes it.");
        reference.slashCommands();
        reference.commandLine(root);
        reference.tools(Tools.all(sheldon));
        reference.phases();
        return reference.page.toString().stripTrailing() + "\n";
    }

    private void slashCommands() {
        var typed = new ArrayList<List<String>>();
        var loaded = new ArrayList<List<String>>();
        for (Path folder : Disk.list(Source.ROOT.resolve("skills"))) {
            TextFiles.readIfPresent(folder.resolve("SKILL.md"))
                    .flatMap(Frontmatter::of)
                    .ifPresent(front -> {
                        Map<String, Yaml> keys = front.parse().entries();
                        String hint = keys.containsKey("argument_hint")
                                ? " " + keys.get("argument_hint").text()
                                : "";
                        boolean typedOnly = keys.containsKey("disable_model_invocation")
                                && keys.get("disable_model_invocation").flag();
                        (typedOnly ? typed : loaded)
                                .add(List.of(
                                        code("/sheldon:" + folder.getFileName() + hint),
                                        prose(keys.get("description").text())));
                    });
        }
        block("## Slash commands");
        table(List.of("Only you can start", "What it does"), typed);
        table(List.of("Claude can also load", "When"), loaded);
    }

    private void commandLine(CommandSpec root) {
        block("## Command line");
        block(description(root));
        entries(Cli.withSubcommands(root)
                .skip(1)
                .filter(command -> command.subcommands().isEmpty())
                .map(Reference::entry)
                .toList());
    }

    private static Entry entry(CommandSpec command) {
        List<ArgSpec> arguments = Stream.<ArgSpec>concat(
                        command.positionalParameters().stream(),
                        command.options().stream().filter(option -> !option.usageHelp()))
                .filter(argument -> !argument.hidden())
                .toList();
        return new Entry(
                command.qualifiedName(),
                description(command),
                arguments.stream()
                        .map(argument ->
                                new Argument(code(usage(argument)), prose(String.join(" ", argument.description()))))
                        .toList());
    }

    /** Arguments that many entries share are explained once, before them. */
    private void entries(List<Entry> entries) {
        List<Argument> all =
                entries.stream().flatMap(entry -> entry.arguments().stream()).toList();
        List<Argument> shared = all.stream()
                .distinct()
                .filter(argument -> Collections.frequency(all, argument) > 2)
                .toList();
        block("The same wherever it is taken:");
        list(shared.stream());
        for (Entry entry : entries) {
            block("### " + entry.name());
            String takes = entry.arguments().stream()
                    .filter(shared::contains)
                    .map(Argument::name)
                    .collect(Collectors.joining(", "));
            block(entry.description() + (takes.isEmpty() ? "" : " Takes " + takes + "."));
            list(entry.arguments().stream().filter(argument -> !shared.contains(argument)));
        }
    }

    private void list(Stream<Argument> arguments) {
        String lines = arguments
                .map(argument -> "- " + argument.name() + ": " + argument.meaning())
                .collect(Collectors.joining("\n"));
        if (!lines.isEmpty()) {
            block(lines);
        }
    }

    private static String description(CommandSpec command) {
        return prose(Stream.of(
                        command.usageMessage().description(),
                        command.usageMessage().footer())
                .flatMap(Stream::of)
                .collect(Collectors.joining(" "))
                .replace("%n", " "));
    }

    private static String usage(ArgSpec argument) {
        String value = argument.paramLabel() + (argument.isMultiValue() ? "..." : "");
        String bracketed = argument.arity().min() == 0 ? "[" + value + "]" : value;
        return argument instanceof OptionSpec option
                ? String.join(", ", option.names()) + (option.arity().max() == 0 ? "" : " " + bracketed)
                : bracketed;
    }

    private void tools(List<Tool> tools) {
        block("## MCP tools");
        block(
                "A model sees each as `mcp__plugin_sheldon_missions__<name>`. Arguments in **bold** are required, and those with no type are strings.");
        entries(tools.stream()
                .map(tool -> new Entry(
                        tool.name(),
                        prose(tool.description()),
                        tool.params().stream()
                                .flatMap(param -> rows(param.name(), param.isRequired(), Json.tree(param.schema())))
                                .toList()))
                .toList());
    }

    private void phases() {
        block("## Phases");
        block("A mission starts in `planning`, and changes phase in these ways only.");
        table(
                List.of("From", "To", "When"),
                Stream.of(Transition.values())
                        .map(transition -> List.of(
                                transition.from().stream()
                                        .map(phase -> code(phase.toString()))
                                        .collect(Collectors.joining(", ")),
                                code(transition.to().toString()),
                                transition.cause()))
                        .toList());
    }

    /** An argument, and then the fields inside it. */
    private static Stream<Argument> rows(String name, boolean required, JsonNode schema) {
        JsonNode inner = schema.has("items") ? schema.get("items") : schema;
        String type = inner.has("enum")
                ? inner.get("enum")
                        .valueStream()
                        .map(choice -> code(choice.asText()))
                        .collect(Collectors.joining(", "))
                : inner.path("type").isTextual() ? inner.get("type").asText() : "any";
        List<String> needed =
                inner.path("required").valueStream().map(JsonNode::asText).toList();
        return Stream.concat(
                Stream.of(new Argument(
                        (required ? "**" + code(name) + "**" : code(name))
                                + (schema.has("items")
                                        ? " (list of " + type + ")"
                                        : type.equals("string") ? "" : " (" + type + ")"),
                        prose(schema.path("description").asText()))),
                inner.path("properties")
                        .propertyStream()
                        .flatMap(field ->
                                rows(name + "." + field.getKey(), needed.contains(field.getKey()), field.getValue())));
    }

    private void table(List<String> heads, List<List<String>> rows) {
        if (!rows.isEmpty()) {
            block(Stream.concat(Stream.of(heads, Collections.nCopies(heads.size(), "---")), rows.stream())
                    .map(cells -> cells.stream()
                            .map(cell -> cell.replace("|", "\\|"))
                            .collect(Collectors.joining(" | ", "| ", " |")))
                    .collect(Collectors.joining("\n")));
        }
    }

    private void block(String text) {
        page.append(text).append("\n\n");
    }

    private static String code(String text) {
        return "`" + text + "`";
    }

    /** On one line, with what Markdown would swallow escaped outside code spans. */
    private static String prose(String text) {
        return Pattern.compile("`[^`]*`|[<*~$]")
                .matcher(text.strip().replaceAll("\\s+", " "))
                .replaceAll(part -> part.group().startsWith("`") ? "$0" : "\\\\$0");
    }
}
