package sheldon.proof;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import sheldon.git.Project;
import sheldon.io.DisplayText;
import sheldon.io.Hashes;
import sheldon.io.Json;
import sheldon.io.ParseException;
import sheldon.io.TextFiles;

/**
 * A proof as a committed file, which outlives a squash or a rebase: the paths that it covers, the proof as a commit
 * message has it, and a checksum. The checksum shows damage and careless edits; it does not stop a forger.
 *
 * @param proof is for the tree without this file
 * @param covers the paths in which that tree differs from the base
 */
public record ProofFile(Proof proof, List<String> covers) {
    public static final String FOLDER = Project.SHELDON + "/proofs/";
    static final int MAX_PATHS = 50_000;
    static final int MAX_CLAIMS = 10_000;

    private static final Pattern PATH = Pattern.compile(Pattern.quote(FOLDER) + "[^/]+\\.txt");
    private static final String HEADER = "Sheldon proof file, format ";
    private static final String FORMAT = "1";
    private static final String COVERS = "Covers:";
    private static final String INDENT = "  ";
    private static final String CHECKSUM = "Sheldon-Checksum: sha256:";
    private static final int FIRST_PATH = 3;

    public static String pathOf(String missionId) {
        return FOLDER + missionId + ".txt";
    }

    /** Whether a path is one that a proof file would have. */
    public static boolean isAt(String path) {
        return PATH.matcher(path).matches();
    }

    public String path() {
        return pathOf(proof.mission());
    }

    public String text() {
        String content = HEADER + FORMAT + "\n\n" + COVERS + "\n"
                + covers.stream()
                        .map(path -> INDENT + Json.compact(path) + "\n")
                        .collect(Collectors.joining())
                + "\n" + proof.message("Mission " + proof.mission());
        return content + "\n" + CHECKSUM + checksum(content.lines().toList()) + "\n";
    }

    /** Reads the text of the file at a path. Anything wrong with it is a {@link ParseException}. */
    public static ProofFile parse(String path, String text) {
        List<String> lines = TextFiles.normalize(text).stripTrailing().lines().toList();
        requireWhole(lines);
        int blank = FIRST_PATH;
        var covers = new ArrayList<String>();
        for (; lines.get(blank).startsWith(INDENT); blank++) {
            if (covers.size() == MAX_PATHS) {
                throw new ParseException(blank + 1, "it covers more than " + MAX_PATHS + " paths");
            }
            covers.add(coveredPath(lines.get(blank), blank + 1));
        }
        Proof proof = proof(lines, blank + 1);
        if (!pathOf(proof.mission()).equals(path)) {
            throw new ParseException(1, "it is the proof of another mission, " + DisplayText.line(proof.mission(), 40));
        }
        if (proof.claims().size() > MAX_CLAIMS) {
            throw new ParseException(1, "it has more than " + MAX_CLAIMS + " assertions");
        }
        return new ProofFile(proof, covers);
    }

    private static void requireWhole(List<String> lines) {
        if (lines.isEmpty() || !lines.get(0).startsWith(HEADER)) {
            throw new ParseException(1, "it does not start as a proof file does");
        }
        if (!lines.get(0).strip().equals(HEADER + FORMAT)) {
            throw new ParseException(
                    1, "its format is not " + FORMAT + "; if a newer Sheldon wrote it, update this one");
        }
        int last = lines.size() - 1;
        if (last <= FIRST_PATH || !lines.get(last).equals(CHECKSUM + checksum(lines.subList(0, last)))) {
            throw new ParseException(
                    last + 1, "its checksum is missing or does not match, so it was cut short or edited");
        }
        if (!lines.get(FIRST_PATH - 1).strip().equals(COVERS)) {
            throw new ParseException(FIRST_PATH, "the list of covered paths is missing");
        }
    }

    private static String coveredPath(String line, int number) {
        String path;
        try {
            path = Json.parse(line).textValue();
        } catch (ParseException e) {
            path = null;
        }
        if (path == null || path.isEmpty() || Project.isOwn(path)) {
            throw new ParseException(number, "this is not a quoted path that a mission may change");
        }
        return path;
    }

    private static Proof proof(List<String> lines, int start) {
        try {
            int end = lines.size() - 1;
            return ProofMessage.read(String.join("\n", lines.subList(Math.min(start, end), end))
                            .stripTrailing() + "\n");
        } catch (ParseException e) {
            throw new ParseException(start + e.line(), e.reason());
        }
    }

    /** Tells one version of a proof file from another. */
    public static String fingerprint(String text) {
        return checksum(text.lines().toList());
    }

    /** Blind to what formatters change: line ends, and spaces at the end of a line or of the text. */
    static String checksum(List<String> lines) {
        return Hashes.sha256(lines.stream()
                .map(String::stripTrailing)
                .collect(Collectors.joining("\n"))
                .stripTrailing());
    }
}
