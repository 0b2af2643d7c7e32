package sheldon.hook;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;

/** One run of git: where, with which {@code -c} settings, and what it is told to do. */
record GitCall(Path folder, List<String> settings, String verb, List<String> arguments) {
    private static final Set<String> OPTIONS_WITH_A_VALUE =
            Set.of("-C", "-c", "--git-dir", "--work-tree", "--namespace");
    private static final Set<String> CHANGING = Set.of(
            "add",
            "am",
            "checkout",
            "cherry-pick",
            "clean",
            "commit",
            "merge",
            "mv",
            "pull",
            "push",
            "rebase",
            "reset",
            "restore",
            "revert",
            "rm",
            "switch",
            "update-index",
            "update-ref");
    private static final Set<String> COMMIT_OPTIONS_WITH_A_VALUE = Set.of("-m", "--message", "-am", "-F", "--file");

    /** From the words after {@code git}. */
    static GitCall of(List<String> words, Path start) {
        Path folder = start;
        var settings = new ArrayList<String>();
        int at = 0;
        while (at < words.size() && words.get(at).startsWith("-")) {
            String option = words.get(at++);
            if (OPTIONS_WITH_A_VALUE.contains(option) && at < words.size()) {
                String value = words.get(at++);
                if (option.equals("-C")) {
                    folder = ShellEffects.resolve(folder, value);
                } else if (option.equals("-c")) {
                    settings.add(value.toLowerCase(Locale.ROOT));
                }
            }
        }
        return at < words.size()
                ? new GitCall(folder, settings, words.get(at), words.subList(at + 1, words.size()))
                : new GitCall(folder, settings, "", List.of());
    }

    /** Whether it changes the work tree, the index or a branch. */
    boolean changesSomething() {
        return switch (verb) {
            case "stash" -> !has("list", "show");
            case "apply" -> !has("--check", "--stat", "--numstat");
            case "clean" -> !has("--dry-run") && !hasLetter("n");
            case "branch" -> movesABranch();
            default -> CHANGING.contains(verb);
        };
    }

    boolean movesABranch() {
        return verb.equals("update-ref")
                || (verb.equals("branch") && (has("--force", "--delete", "--move") || hasLetter("fdDmM")));
    }

    /** Whether it goes round the hooks or the signing that the repository asks for. */
    boolean skipsSafeguards() {
        return has("--no-verify", "--no-gpg-sign")
                || (verb.equals("commit") && hasLetter("n"))
                || settings.stream().anyMatch(s -> s.startsWith("core.hookspath") || s.startsWith("commit.gpgsign"))
                || (verb.equals("config")
                        && operands().size() > 1
                        && operands().get(0).matches("(?i)core\\.hookspath|commit\\.gpgsign"));
    }

    /** Whether it ends on something else than this branch. Checking out files is no move. */
    boolean leaves(String branch) {
        List<String> operands = operands();
        boolean anew = has("--detach", "--orphan", "--create") || hasLetter("bBcC");
        return switch (verb) {
            case "switch" -> anew || !operands.equals(List.of(branch));
            case "checkout" ->
                anew
                        || (!has("--")
                                && operands.size() == 1
                                && !operands.get(0).equals(branch)
                                && !operands.get(0).equals("HEAD")
                                && !operands.get(0).matches(".*([*$]|/.*\\.).*")
                                && !Files.exists(folder.resolve(operands.get(0))));
            default -> false;
        };
    }

    /** Whether it takes untracked files away. */
    boolean removesUntracked() {
        return changesSomething()
                && (verb.equals("clean")
                        || (verb.equals("stash") && (has("--include-untracked", "--all") || hasLetter("ua"))));
    }

    /** The files that it removes or renames. */
    List<Path> files() {
        return verb.equals("rm") || verb.equals("mv")
                ? operands().stream()
                        .map(word -> ShellEffects.resolve(folder, word))
                        .toList()
                : List.of();
    }

    private List<String> operands() {
        return arguments.stream()
                .filter(word -> word.equals("-") || !word.startsWith("-"))
                .toList();
    }

    private boolean has(String... words) {
        return !Collections.disjoint(options(), List.of(words));
    }

    /** Whether a cluster of short options has one of the letters before any that takes a value. */
    private boolean hasLetter(String letters) {
        return options().stream().anyMatch(word -> word.matches("-[a-ln-tv-zA-E]*[" + letters + "][a-zA-Z]*"));
    }

    /** The arguments without a commit's message, which may say anything. */
    private List<String> options() {
        return IntStream.range(0, arguments.size())
                .filter(i -> i == 0 || !COMMIT_OPTIONS_WITH_A_VALUE.contains(arguments.get(i - 1)))
                .mapToObj(arguments::get)
                .toList();
    }
}
