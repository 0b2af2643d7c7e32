package sheldon.proof;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import sheldon.git.Change;
import sheldon.git.DiffListener;
import sheldon.proof.signal.Signal;

/** Added lines that name a file which is not in the commit. */
final class UntrackedReferences implements DiffListener {
    static final String RULE = "untracked-used";

    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}_][\\p{L}\\p{N}_.-]*+");
    private static final Pattern IMPORTS =
            Pattern.compile("\\b(import|from|require|require_relative|include|use|mod)\\b");

    private final Map<String, String> byName = new HashMap<>();
    private final Map<String, String> byModule = new HashMap<>();
    private final Map<String, Signal> named = new TreeMap<>();

    void watchName(String path) {
        byName.put(name(path), path);
    }

    /** Also as an import names it, without its ending. */
    void watchModule(String path) {
        watchName(path);
        byModule.put(name(path).replaceFirst("\\.(py|[cm]?[jt]sx?|rb|rs|java|kt)$", ""), path);
    }

    /** The first mention of each watched file, by that file's path. */
    Map<String, Signal> found() {
        return named;
    }

    @Override
    public void added(Change change, int line, String text) {
        if (byName.isEmpty() || change.path().endsWith(".md") || change.path().endsWith(".gitignore")) {
            return;
        }
        boolean imports = !byModule.isEmpty() && IMPORTS.matcher(text).find();
        WORD.matcher(text).results().map(java.util.regex.MatchResult::group).forEach(word -> {
            Stream<String> modules =
                    imports ? Pattern.compile("\\.").splitAsStream(word).map(byModule::get) : Stream.empty();
            Stream.concat(Stream.of(byName.get(word)), modules)
                    .filter(Objects::nonNull)
                    .forEach(
                            path -> named.putIfAbsent(
                                    path,
                                    new Signal(
                                            RULE,
                                            change.path(),
                                            line,
                                            "names " + path
                                                    + ", which is not in the commit: the checks can read it here, but it will not land")));
        });
    }

    private static String name(String path) {
        return Path.of(path).getFileName().toString();
    }
}
