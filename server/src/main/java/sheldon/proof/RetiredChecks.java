package sheldon.proof;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import sheldon.git.Project;
import sheldon.io.DisplayText;
import sheldon.io.ParseException;
import sheldon.io.TextFiles;

/** The tracked list of assertions that no longer apply: a mission id and an assertion id a line, either as {@code *}. */
public final class RetiredChecks {
    public static final String PATH = ".sheldon/retired.txt";
    private static final String ANY = "*";
    private static final Pattern LINE = Pattern.compile("([0-9A-Za-z]{8,26}|\\*)\\h+([A-Za-z0-9-]+|\\*)");

    private final Set<List<String>> entries = new HashSet<>();

    private RetiredChecks() {}

    /** Reads the file. An id may be cut short, if it then fits no more than one of these missions. */
    public static RetiredChecks read(Project project, Set<String> missions) {
        var retired = new RetiredChecks();
        List<String> lines = TextFiles.readIfPresent(project.root().resolve(PATH))
                .orElse("")
                .lines()
                .toList();
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i).replaceFirst("#.*", "").strip();
            if (!line.isEmpty()) {
                retired.add(line, i + 1, missions);
            }
        }
        return retired;
    }

    private void add(String line, int number, Set<String> missions) {
        Matcher entry = LINE.matcher(line);
        if (!entry.matches() || (entry.group(1).equals(ANY) && entry.group(2).equals(ANY))) {
            throw new ParseException(number, "write `<mission id> <assertion id>  # why`; one of the two may be *.")
                    .in(PATH);
        }
        String prefix = entry.group(1).toUpperCase(Locale.ROOT);
        List<String> meant = prefix.equals(ANY) || missions.contains(prefix)
                ? List.of(prefix)
                : missions.stream().filter(id -> id.startsWith(prefix)).sorted().toList();
        if (meant.size() > 1) {
            throw new ParseException(number, prefix + " fits " + DisplayText.list(meant) + ". Give more of the id.")
                    .in(PATH);
        }
        meant.forEach(mission -> entries.add(List.of(mission, entry.group(2).toLowerCase(Locale.ROOT))));
    }

    public boolean covers(String mission, String assertion) {
        return Stream.of(List.of(mission, assertion), List.of(mission, ANY), List.of(ANY, assertion))
                .anyMatch(entries::contains);
    }
}
