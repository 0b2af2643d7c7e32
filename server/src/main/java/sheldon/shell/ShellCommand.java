package sheldon.shell;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * A simple command, without the keywords, variables and wrappers before the program that does the work.
 *
 * @param program empty where there is none, as in {@code > file}
 * @param inputs the files that its input is redirected from
 * @param outputs the files that its output is redirected to
 */
public record ShellCommand(String program, List<String> arguments, List<String> inputs, List<String> outputs) {
    private static final Pattern SHELL = Pattern.compile("(?:ba|z|da|k)?sh|source|\\.");
    private static final Pattern INTERPRETER = Pattern.compile(
            "python[\\d.]*|pypy3?|node|deno|bun|tsx|ts-node|ruby|perl|php|lua|pwsh|Rscript|groovy|kotlin|java|swift|bats|expect");
    private static final Set<String> TAKES_A_VALUE = Set.of("-o", "-euo", "-eo", "-W", "-X", "-I", "-cp", "-classpath");
    private static final Set<String> LOADS = Set.of("-r", "--require", "--import", "--loader");

    static ShellCommand of(List<String> words, List<String> inputs, List<String> outputs) {
        List<String> own = CommandWrappers.strip(words);
        String program = own.isEmpty() ? "" : own.get(0);
        // In `[[ a > b ]]` and `(( n > 10 ))` nothing is redirected.
        List<String> files = outputs.stream()
                .filter(word -> !program.equals("[[") && !word.matches("=?\\d*"))
                .toList();
        return new ShellCommand(program, own.stream().skip(1).toList(), List.copyOf(inputs), files);
    }

    /** The program without its folder. */
    public String name() {
        return program.substring(program.lastIndexOf('/') + 1);
    }

    /** Whether an argument matches the regular expression. */
    public boolean hasArgument(String pattern) {
        return arguments.stream().anyMatch(word -> word.matches(pattern));
    }

    /** The word after one of these options, or after its {@code =}. */
    public Optional<String> option(String... names) {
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
    public List<String> operands(String... withValue) {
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

    /** The text of {@code bash -c} or {@code eval}. */
    public Optional<String> inlineShell() {
        if (program.equals("eval")) {
            return Optional.of(String.join(" ", arguments));
        }
        return arguments.stream()
                .dropWhile(word -> !word.matches("-[a-zA-Z]*c[a-zA-Z]*"))
                .filter(word -> !word.startsWith("-") && SHELL.matcher(name()).matches())
                .findFirst();
    }

    /** The files that this runs as code. Those that it reads as data, or only parses, are not among them. */
    public List<String> scripts() {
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
        if (Collections.disjoint(arguments, runsNoFile)) {
            scripts.addAll(inputs);
        }
    }
}
