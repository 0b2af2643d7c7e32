package sheldon.proof.signal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import sheldon.io.DisplayText;

/**
 * A fact about the work that a {@code pass} must answer.
 *
 * @param id the rule's name when it is found, and unique once {@link #numbered}
 * @param line 0 for a whole file
 */
public record Signal(String id, String file, int line, String detail) {
    /** More of one rule than this are answered as one. */
    private static final int MOST_OF_A_RULE = 5;

    private static final int NAMED_FILES = 50;
    private static final int NAMED_CHARACTERS = 1500;

    /** Gives each signal its own id, the same in whatever order they were found, and folds a rule's flood into one. */
    public static List<Signal> numbered(List<Signal> found) {
        var byRule = found.stream()
                .distinct()
                .sorted(Comparator.comparing(Signal::file)
                        .thenComparingInt(Signal::line)
                        .thenComparing(Signal::detail))
                .collect(Collectors.groupingBy(Signal::id, TreeMap::new, Collectors.toList()));
        var numbered = new ArrayList<Signal>();
        for (List<Signal> all : byRule.values()) {
            int number = 0;
            for (Signal one : all.size() > MOST_OF_A_RULE ? List.of(fold(all)) : all) {
                numbered.add(new Signal(one.id + "-" + ++number, one.file, one.line, one.detail));
            }
        }
        return List.copyOf(numbered);
    }

    private static Signal fold(List<Signal> all) {
        Signal first = all.get(0);
        List<String> files = all.stream().map(Signal::file).distinct().toList();
        // A signal that comes from a run has no file of its own: its detail tells it from the others.
        String what = files.size() == all.size()
                ? DisplayText.count(files.size(), "file") + ": " + names(files) + ". The first: " + first.detail
                : all.size() + " times: "
                        + DisplayText.list(all.stream()
                                .map(one -> DisplayText.line(one.file + " " + one.detail, 120))
                                .toList());
        return new Signal(first.id, first.file, first.line, what);
    }

    /** As many files as fit, then the rest counted by top folder, so that a flood hides no part of the tree. */
    private static String names(List<String> files) {
        int named = 0;
        for (int length = 0; named < Math.min(files.size(), NAMED_FILES) && length < NAMED_CHARACTERS; named++) {
            length += files.get(named).length();
        }
        String shown = String.join(", ", files.subList(0, named));
        if (named == files.size()) {
            return shown;
        }
        var rest = files.stream()
                .skip(named)
                .collect(Collectors.groupingBy(
                        file -> file.contains("/") ? file.substring(0, file.indexOf('/') + 1) : "./",
                        TreeMap::new,
                        Collectors.counting()));
        return shown + " and " + (files.size() - named) + " more ("
                + DisplayText.list(rest.entrySet().stream()
                        .map(folder -> folder.getValue() + " in " + folder.getKey())
                        .toList())
                + ")";
    }
}
