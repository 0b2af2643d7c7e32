package sheldon.git;

import java.util.List;
import sheldon.io.DisplayText;

/** A commit with what is needed to read its proof or to write it again. */
public record Commit(
        String hash, String tree, List<String> parents, String author, String email, String date, String message) {
    static final String FORMAT = "--format=%H%n%T%n%P%n%an%n%ae%n%aI%n%B";

    static Commit parse(String text) {
        String[] fields = text.split("\n", 7);
        List<String> parents = fields[2].isEmpty() ? List.of() : List.of(fields[2].split(" ", -1));
        return new Commit(fields[0], fields[1], parents, fields[3], fields[4], fields[5], fields[6]);
    }

    public String subject() {
        return message.lines().findFirst().orElse("");
    }

    /** A hash as it is shown in a sentence. */
    public static String brief(String hash) {
        return hash.substring(0, Math.min(7, hash.length()));
    }

    /** The commit as it is shown in a list: its hash and its subject. */
    public String named() {
        return brief(hash) + " \""
                + DisplayText.line(message.lines().findFirst().orElse(""), 50) + "\"";
    }
}
