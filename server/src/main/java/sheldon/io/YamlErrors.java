package sheldon.io;

import java.util.List;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;

/** Turns the YAML parser's complaints into the line and the fix. */
final class YamlErrors {
    private static final String QUOTE = "Put the whole value in 'single quotes', or in a `|` block.";

    private YamlErrors() {}

    static ParseException explain(MarkedYAMLException error, List<String> lines, int firstLine) {
        String problem = String.valueOf(error.getProblem());
        boolean unfinished = problem.contains("end of stream") || problem.contains("could not find expected ':'");
        Mark mark = unfinished && error.getContextMark() != null ? error.getContextMark() : error.getProblemMark();
        int index = mark == null ? 0 : Math.max(0, Math.min(mark.getLine(), lines.size() - 1));
        // Without the space the parser reads on into the next line, and stumbles there.
        int before = index - 1;
        while (before >= 0 && lines.get(before).matches("\\s*(#.*)?")) {
            before--;
        }
        if (problem.contains("mapping values")
                && before >= 0
                && !lines.get(index).matches(".*: .*:( .*)?")
                && lines.get(before).matches("[ -]*[\\w-]+( *=|:[^\\s/]).*")) {
            return YamlLookAlikes.first(lines, 0, index, firstLine)
                    .orElse(new ParseException(
                            firstLine + before, "a key needs a colon and then a space: write `key: value`."));
        }
        return YamlLookAlikes.first(lines, 0, index, firstLine)
                .orElse(new ParseException(
                        firstLine + index, reason(problem, lines.isEmpty() ? "" : lines.get(index))));
    }

    private static String reason(String problem, String line) {
        if (problem.contains("(TAB)") || line.matches(" *\t.*")) {
            return "a tab stands where YAML allows only spaces. Replace it with spaces.";
        }
        if (line.startsWith("```")) {
            return "a Markdown code fence is not YAML. Remove it.";
        }
        if (line.matches("(<{7}|={7}|>{7})( .*)?")) {
            return "git's conflict markers are still here. Resolve the conflict.";
        }
        if (problem.contains("another document")) {
            return "this `---` starts a second YAML document, which would be ignored. Remove the line.";
        }
        if (problem.contains("mapping values are not allowed")) {
            return line.matches(".*?: .*:( .*)?")
                    ? "an unquoted `: ` inside a value. " + QUOTE
                    : "this key is indented differently from the ones beside it, or follows an unquoted `: `. Line it up.";
        }
        if (problem.contains("escape")) {
            return "a backslash inside \"double quotes\" is a YAML escape. " + QUOTE;
        }
        if (line.matches("[ -]*([\\w-]+: +)?[`@*%].*")) {
            return "YAML lets no value start with `, @, * or %. " + QUOTE;
        }
        if (line.matches("[ -]*([\\w-]+: +)?(\".*\"|'.*').*") && problem.contains("block end")) {
            return "the value goes on after its closing quote. Use a `|` block, or quote all of it and write '' for a ' inside.";
        }
        return "YAML cannot read this line (" + DisplayText.line(problem, 120) + "). Check its indentation. " + QUOTE;
    }
}
