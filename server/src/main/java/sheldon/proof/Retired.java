package sheldon.proof;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import sheldon.git.Project;
import sheldon.io.BadText;
import sheldon.io.Text;

/** The tracked list of assertions that no longer apply: a mission id and an assertion id, or {@code *}, a line. */
public final class Retired {
    public static final String PATH = ".sheldon/retired.txt";
    private static final Pattern LINE = Pattern.compile("([0-9A-Za-z]{8,26})\\s+([A-Za-z0-9-]+|\\*)");

    private final Map<String, List<String>> missionsByAssertion = new HashMap<>();

    private Retired() {}

    static Retired read(Project project) {
        var retired = new Retired();
        List<String> lines = Text.readIfPresent(project.root().resolve(PATH))
                .orElse("")
                .lines()
                .toList();
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i).replaceFirst("#.*", "").strip();
            Matcher entry = LINE.matcher(line);
            if (entry.matches()) {
                retired.missionsByAssertion
                        .computeIfAbsent(entry.group(2).toLowerCase(Locale.ROOT), key -> new ArrayList<>())
                        .add(entry.group(1).toUpperCase(Locale.ROOT));
            } else if (!line.isEmpty()) {
                throw new BadText(i + 1, "write `<mission id> <assertion id or *>  # why`.").in(PATH);
            }
        }
        return retired;
    }

    boolean covers(String mission, String assertion) {
        return Stream.of(assertion, "*")
                .flatMap(id -> missionsByAssertion.getOrDefault(id, List.of()).stream())
                .anyMatch(mission::startsWith);
    }
}
