package sheldon.proof.signal;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.StreamSupport;
import sheldon.io.Json;
import sheldon.proof.syntax.Syntax;
import sheldon.proof.syntax.Token;
import sheldon.proof.syntax.Tokenizer;

/** Golden files, snapshots and fixtures. Every line of one is an expectation, so an added line is a change too. */
final class TestData {
    /** Where an entry starts in the snapshot files of Jest, Vitest and Syrupy, which hold one for each test. */
    private static final Pattern ENTRY = Pattern.compile("(?m)^(?=exports\\[|# name: )");

    private static final Pattern CASES = Pattern.compile("(?i).*(?:cases|vectors)\\.json");

    private TestData() {}

    /** Whether the only change is the layout of JSON, or snapshots or cases for new tests. */
    static boolean keeps(String path, String before, String after) {
        if (CASES.matcher(path).matches() && gainsRows(before, after)) {
            return true;
        }
        if (path.endsWith(".json")) {
            return Tokenizer.read(Syntax.JAVA, before).stream()
                    .map(TestData::value)
                    .toList()
                    .equals(Tokenizer.read(Syntax.JAVA, after).stream()
                            .map(TestData::value)
                            .toList());
        }
        if (ENTRY.matcher(before).find()) {
            List<String> entries = entries(after);
            long names = entries.stream()
                    .map(entry -> entry.split("] = |\n", 2)[0])
                    .distinct()
                    .count();
            return names == entries.size() && Set.copyOf(entries).containsAll(entries(before));
        }
        return before.equals(after);
    }

    private static boolean gainsRows(String before, String after) {
        try {
            JsonNode old = Json.MAPPER.readTree(before);
            JsonNode now = Json.MAPPER.readTree(after);
            var rows = new HashSet<JsonNode>();
            now.forEach(rows::add);
            return old.isArray()
                    && now.isArray()
                    && StreamSupport.stream(old.spliterator(), false).allMatch(rows::contains);
        } catch (JsonProcessingException e) {
            return false;
        }
    }

    private static String value(Token token) {
        return token.type() + token.text();
    }

    private static List<String> entries(String text) {
        return ENTRY.splitAsStream(text)
                .filter(entry -> ENTRY.matcher(entry).lookingAt())
                .map(String::strip)
                .toList();
    }
}
