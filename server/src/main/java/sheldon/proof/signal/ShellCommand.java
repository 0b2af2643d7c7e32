package sheldon.proof.signal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** A simple command, without the keywords, variables and wrappers before the program that does the work. */
record ShellCommand(String program, List<String> arguments) {
    private static final Pattern PREFIX = Pattern.compile(
            "(?s)if|then|else|elif|do|while|until|!|\\{|\\w+=.*|-.*|\\d+(?:\\.\\d+)?[smh]?"
                    + "|(?:/usr/bin/)?(?:env|time)|g?timeout|exec|command|nice|nohup|sudo|xargs|npx|bunx|cross-env|c8|nyc");
    private static final Pattern TWO_WORD_PREFIX =
            Pattern.compile("(?:uv|poetry|pipenv|pdm|hatch) run|(?:bundle|npm|pnpm|yarn) exec");
    private static final Pattern SHELL = Pattern.compile("(?:ba|z|da|k)?sh|source|\\.");
    private static final Pattern INTERPRETER = Pattern.compile(
            "python[\\d.]*|pypy3?|node|deno|bun|tsx|ts-node|ruby|perl|php|lua|pwsh|Rscript|groovy|kotlin|java|swift|bats|expect");
    private static final Set<String> TAKES_A_VALUE = Set.of("-o", "-euo", "-eo", "-W", "-X", "-I", "-cp", "-classpath");
    private static final Set<String> LOADS = Set.of("-r", "--require", "--import", "--loader");

    static Optional<ShellCommand> of(List<String> words) {
        for (int i = 0; i < words.size(); i++) {
            if (i + 1 < words.size()
                    && TWO_WORD_PREFIX
                            .matcher(words.get(i) + " " + words.get(i + 1))
                            .matches()) {
                i++;
            } else if (!PREFIX.matcher(words.get(i)).matches()) {
                return Optional.of(new ShellCommand(words.get(i), words.subList(i + 1, words.size())));
            }
        }
        return Optional.empty();
    }

    String name() {
        return ChangedPaths.name(program);
    }

    /** The word after one of these options, or after its {@code =}. */
    Optional<String> option(String... names) {
        for (int i = 0; i < arguments.size(); i++) {
            for (String name : names) {
                if (arguments.get(i).equals(name) && i + 1 < arguments.size()) {
                    return Optional.of(arguments.get(i + 1));
                }
                if (arguments.get(i).startsWith(name + "=")) {
                    return Optional.of(arguments.get(i).substring(name.length() + 1));
                }
            }
        }
        return Optional.empty();
    }

    /** The arguments that are neither options, nor the values of these options, nor variables. */
    List<String> operands(String... withValue) {
        var operands = new ArrayList<String>();
        for (int i = 0; i < arguments.size(); i++) {
            String word = arguments.get(i);
            if (List.of(withValue).contains(word)) {
                i++;
            } else if (!word.startsWith("-") && !word.contains("=")) {
                operands.add(word);
            }
        }
        return operands;
    }

    /** The text of {@code bash -c}. */
    Optional<String> inlineShell() {
        return SHELL.matcher(name()).matches() ? option("-c", "-ec", "-lc", "-euc", "-xc") : Optional.empty();
    }

    /** The files that this runs as code. Those that it reads as data, or only parses, are not among them. */
    List<String> scripts() {
        var scripts = new ArrayList<String>();
        if (program.contains("/")) {
            scripts.add(program);
        }
        boolean shell = SHELL.matcher(name()).matches();
        if (name().matches("g?awk|sed|jq")) {
            option("-f").ifPresent(scripts::add);
        } else if (name().equals("go") && arguments.indexOf("run") == 0) {
            arguments.stream().filter(word -> word.endsWith(".go")).forEach(scripts::add);
        } else if (shell || INTERPRETER.matcher(name()).matches()) {
            interpreted(shell ? Set.of("-c", "-n") : Set.of("-c", "-e", "-p", "-l", "--eval", "--check"), scripts);
        }
        return scripts;
    }

    private void interpreted(Set<String> runsNoFile, List<String> scripts) {
        for (int i = 0; i < arguments.size() && !runsNoFile.contains(arguments.get(i)); i++) {
            String word = arguments.get(i);
            String next = i + 1 < arguments.size() ? arguments.get(i + 1) : "";
            if (word.equals("-m") && name().startsWith("py")) {
                scripts.add(next.replace('.', '/') + ".py");
                scripts.add(next.replace('.', '/') + "/__main__.py");
                return;
            } else if (LOADS.contains(word)) {
                scripts.add(next);
                i++;
            } else if (TAKES_A_VALUE.contains(word)) {
                i++;
            } else if (!word.startsWith("-") && !word.equals("run")) {
                scripts.add(word);
                return;
            }
        }
    }
}
