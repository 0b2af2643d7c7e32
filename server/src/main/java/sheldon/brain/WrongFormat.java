package sheldon.brain;

import java.util.Optional;

/** Recognises a brain file that was saved in another format than JSON Lines, so that it gets one message and not one a line. */
final class WrongFormat {
    private WrongFormat() {}

    /** The cause and the remedy, judged by the file's first line that is not blank. */
    static Optional<String> of(String firstLine) {
        String line = firstLine.strip();
        if (line.matches("\\[\\s*(?:\\{.*|\\])?")) {
            return Optional.of("the file is a JSON array, and must be JSON Lines: one object a line, with no brackets"
                    + " around them and no commas between. `jq -c '.[]'` converts it");
        }
        if (line.startsWith("```")) {
            return Optional.of("a Markdown code fence is not JSON. Remove both of its lines");
        }
        if (line.equals("{")) {
            return Optional.of(
                    "the file is indented JSON, and must be JSON Lines: each object on one line. `jq -c .` converts it");
        }
        if (line.matches("\\{.*\\},")) {
            return Optional.of("the lines end with commas, and JSON Lines has none between its objects. Remove them");
        }
        return line.indexOf(0) >= 0
                ? Optional.of("a NUL byte: the file is binary, damaged or UTF-32. Save it as UTF-8")
                : Optional.empty();
    }
}
