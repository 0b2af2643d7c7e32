package sheldon.shell;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** The one list of what can stand before the program that does the work: keywords, variables and wrappers. */
final class CommandWrappers {
    private static final Pattern KEYWORD_OR_VARIABLE =
            Pattern.compile("(?s)if|then|else|elif|do|while|until|!|\\{|\\w+\\+?=.*");

    /** A wrapper is known by its name anywhere but among the project's own files. */
    private static final Pattern INSTALLED_IN = Pattern.compile("^(?:/|.*(?:node_modules/\\.bin|venv/bin)/)(?:.*/)?");

    private static final List<Wrapper> ALL = List.of(
            new Wrapper("command|builtin|g?nohup|setsid|unbuffer|chronic|cross-env|busybox|arch", "", 0),
            new Wrapper("exec", "-a", 0),
            new Wrapper("g?env", "-u|--unset|-C|--chdir|-P", 0),
            new Wrapper("g?time", "-f|--format|-o|--output", 0),
            new Wrapper("g?timeout", "-s|--signal|-k|--kill-after", 1),
            new Wrapper("g?nice|ionice", "-n|--adjustment|-c|--class", 0),
            new Wrapper("g?stdbuf", "-[ioe]", 0),
            new Wrapper("sudo|doas", "-[ugpCD]|--user|--group", 0),
            new Wrapper("g?xargs", "-[nIJPLdEsa]|--max-args|--max-procs", 0),
            new Wrapper("flock", "-[wE]|--timeout", 1),
            new Wrapper("taskset|direnv exec", "", 1),
            new Wrapper("caffeinate", "-[tw]", 0),
            new Wrapper("xvfb-run", "-[nsfe]|--server-args", 0),
            new Wrapper("dotenv", "-[ev]", 0),
            new Wrapper("c8|nyc", "-[rxno]|--(?:reporter|include|exclude|lines|branches|functions)", 0),
            new Wrapper("npx|bunx|(?:bundle|npm|pnpm|yarn|asdf|rbenv|pyenv) exec", "-p|--package", 0),
            new Wrapper(
                    "(?:uv|poetry|pipenv|pdm|hatch|pixi|conda|mamba|micromamba) run",
                    "-[pne]|--(?:with|python|group|extra|package|env-file|name)",
                    0));

    /**
     * @param name one word or two
     * @param optionsWithValue the options whose value is the next word
     * @param operands how many words of its own follow the options, such as a time limit
     */
    private record Wrapper(Pattern name, Pattern optionsWithValue, int operands) {
        Wrapper(String name, String optionsWithValue, int operands) {
            this(Pattern.compile(name), Pattern.compile(optionsWithValue), operands);
        }

        /** Where the wrapped command starts, if this wrapper stands at the given word. */
        Optional<Integer> end(List<String> words, int start) {
            String first = INSTALLED_IN.matcher(words.get(start)).replaceFirst("");
            int at = start + 1;
            if (at < words.size() && name.matcher(first + " " + words.get(at)).matches()) {
                at++;
            } else if (!name.matcher(first).matches()) {
                return Optional.empty();
            }
            while (at < words.size() && words.get(at).startsWith("-")) {
                if (first.equals("command") && words.get(at).matches("-[vV]")) {
                    return Optional.empty();
                }
                at += optionsWithValue.matcher(words.get(at)).matches() ? 2 : 1;
            }
            return Optional.of(at + operands);
        }
    }

    private CommandWrappers() {}

    /** The words from the real program on. */
    static List<String> strip(List<String> words) {
        int at = 0;
        while (at < words.size()) {
            int start = at;
            at = KEYWORD_OR_VARIABLE.matcher(words.get(at)).matches()
                    ? at + 1
                    : ALL.stream()
                            .flatMap(wrapper -> wrapper.end(words, start).stream())
                            .findFirst()
                            .orElse(start);
            if (at == start) {
                return List.copyOf(words.subList(at, words.size()));
            }
        }
        return List.of();
    }
}
