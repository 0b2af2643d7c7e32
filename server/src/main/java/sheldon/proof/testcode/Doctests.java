package sheldon.proof.testcode;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Examples in documentation that a runner executes: those of Python and Elixir after a prompt, and Rust's code blocks. */
public final class Doctests {
    private static final Pattern PROMPT = Pattern.compile("(?:>>>|iex(?:\\(\\d+\\))?>) .*");
    private static final Pattern END = Pattern.compile("|\"\"\".*|'''.*|```.*");
    private static final Pattern RUST_DOC = Pattern.compile("//[/!] ?(.*)");
    private static final Pattern NOT_RUN = Pattern.compile("ignore|no_run|text|should_panic|compile_fail");

    private record Example(int line, String text) {}

    private Doctests() {}

    /** The first example that is gone or changed. New ones are welcome. */
    public static Optional<Weakening> compare(String path, String before, String after) {
        Function<String, List<Example>> read = path.endsWith(".rs") ? Doctests::rustAssertions : Doctests::prompts;
        List<Example> old = read.apply(before);
        Map<String, Integer> kept = new HashMap<>();
        if (!old.isEmpty()) {
            read.apply(after).forEach(example -> kept.merge(example.text(), 1, Integer::sum));
        }
        return old.stream()
                .filter(example -> kept.merge(example.text(), -1, Integer::sum) < 0)
                .findFirst()
                .map(example -> new Weakening(
                        example.line(), "An example that can run as a doctest was changed, removed or switched off"));
    }

    /** Each prompt with the output that it expects. One without output only prepares the next. */
    private static List<Example> prompts(String text) {
        var examples = new ArrayList<Example>();
        List<String> lines =
                text.contains("> ") ? text.lines().map(String::strip).toList() : List.of();
        for (int i = 0; i < lines.size(); i++) {
            if (PROMPT.matcher(lines.get(i)).matches()) {
                int end = i + 1;
                while (end < lines.size()
                        && !END.matcher(lines.get(end)).matches()
                        && !PROMPT.matcher(lines.get(end)).matches()) {
                    end++;
                }
                if (end > i + 1 || lines.get(i).contains("assert")) {
                    examples.add(new Example(
                            i + 1, lines.get(i).replace('"', '\'').replace(" ", "") + lines.subList(i + 1, end)));
                }
            }
        }
        return examples;
    }

    /** The assertions of the blocks that run, each up to its semicolon. */
    private static List<Example> rustAssertions(String text) {
        var examples = new ArrayList<Example>();
        var statement = new StringBuilder();
        boolean inside = false;
        boolean runs = false;
        int number = 0;
        for (String line : text.lines().toList()) {
            number++;
            Matcher doc = RUST_DOC.matcher(line.strip());
            String code = doc.matches() ? doc.group(1).strip() : "";
            if (code.startsWith("```")) {
                inside = !inside;
                runs = inside && !NOT_RUN.matcher(code).find();
            } else if (runs && !code.startsWith("//") && (code.contains("assert") || !statement.isEmpty())) {
                statement.append(code.replace(" ", ""));
            }
            if (!statement.isEmpty() && (code.contains(";") || !runs)) {
                examples.add(new Example(
                        number, statement.toString().replaceFirst(";//.*", ";").replace(",)", ")")));
                statement.setLength(0);
            }
        }
        return examples;
    }
}
