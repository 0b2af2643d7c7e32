package sheldon.scan.audit;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the names in JavaScript's {@code const { A, B = 1 } = process.env}, on one line or over several. */
final class JsEnvDestructuring {
    private static final Pattern OPENS = Pattern.compile("\\b(?:const|let|var) ?\\{");
    private static final Pattern CLOSES = Pattern.compile("} ?= ?process\\.env\\b(?![.\\[?])");
    private static final Pattern NAME = Pattern.compile("(?:^|,)\\s*+(\\w++)");
    private static final int LONGEST = 4000;

    private @Nullable StringBuilder open;

    /** The names of a statement that ends on this line. */
    List<String> line(String text) {
        Matcher start = OPENS.matcher(text);
        if (text.contains("{") && start.find()) {
            open = new StringBuilder(text.substring(start.end()));
        } else if (open != null) {
            open.append(text);
        } else {
            return List.of();
        }
        int end = open.indexOf("}");
        if (end < 0 && open.length() < LONGEST) {
            // A comment at the line's end would hide the name on the next.
            int comment = open.indexOf(" //");
            open.setLength(comment < 0 ? open.length() : comment);
            return List.of();
        }
        String statement = open.toString();
        open = null;
        return end >= 0 && CLOSES.matcher(statement.substring(end)).lookingAt()
                ? NAME.matcher(statement.substring(0, end))
                        .results()
                        .map(name -> name.group(1))
                        .toList()
                : List.of();
    }
}
