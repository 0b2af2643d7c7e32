package sheldon.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.UsageMessageSpec;
import sheldon.io.TextFiles;

/** The examples at the end of each command's help. They stand in examples.txt, which is read only to show help. */
final class HelpExamples {
    private static final String SECTION = "examples";

    /** A command line, and what it does. */
    record Example(String line, String meaning) {}

    private HelpExamples() {}

    static void addTo(CommandLine root) {
        var sections = new ArrayList<>(root.getHelpSectionKeys());
        sections.add(sections.indexOf(UsageMessageSpec.SECTION_KEY_FOOTER_HEADING), SECTION);
        root.setHelpSectionKeys(sections);
        Cli.withSubcommands(root.getCommandSpec())
                .forEach(command -> command.usageMessage().sectionMap().put(SECTION, help -> render(of(command))));
    }

    /** A command with subcommands shows the first example of each; the root has a selection of its own. */
    static List<Example> of(CommandSpec command) {
        List<Example> own = TextFiles.resource(HelpExamples.class, "examples.txt")
                .lines()
                .dropWhile(line -> !line.equals("[" + command.qualifiedName() + "]"))
                .skip(1)
                .takeWhile(line -> !line.isEmpty())
                .map(line -> line.split(" +# ", 2))
                .map(parts -> new Example(parts[0], parts[1]))
                .toList();
        return own.isEmpty()
                ? Cli.subcommands(command)
                        .flatMap(subcommand -> of(subcommand).stream().limit(1))
                        .toList()
                : own;
    }

    private static String render(List<Example> examples) {
        int width = examples.stream()
                .mapToInt(example -> example.line().length())
                .max()
                .orElse(0);
        return examples.isEmpty()
                ? ""
                : examples.stream()
                        .map(example ->
                                "  " + MissionPrinter.pad(example.line(), width) + "  # " + example.meaning() + "\n")
                        .collect(Collectors.joining("", "\nExamples:\n", ""));
    }
}
