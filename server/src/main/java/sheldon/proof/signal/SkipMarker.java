package sheldon.proof.signal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import sheldon.git.Change;
import sheldon.io.DisplayText;
import sheldon.io.TextFiles;
import sheldon.scan.Secrets;

/** A line was added that skips a test, expects it to fail, or runs only some. A new test file counts too. */
final class SkipMarker implements SignalRule {
    private static final class Marked {
        private final String first;
        private final int line;
        private int more;

        Marked(String first, int line) {
            this.first = first;
            this.line = line;
        }
    }

    private final Map<String, Marked> files = new LinkedHashMap<>();
    private String path = "";
    private Optional<SkipSyntax> language = Optional.empty();

    @Override
    public void added(Change change, int line, String text) {
        if (!change.path().equals(path)) {
            path = change.path();
            // Elsewhere the same words mean other things, such as Room's @Ignore. Rust's and Python's cannot.
            language = SkipSyntax.of(path)
                    .filter(markers ->
                            markers == SkipSyntax.RUST || markers == SkipSyntax.PYTHON || TestLayout.isTest(path));
        }
        if (language.isPresent()
                && language.get().marks(TextFiles.normalize(text).strip())) {
            Marked marked = files.get(path);
            if (marked == null) {
                files.put(path, new Marked(DisplayText.line(Secrets.mask(text), 120), line));
            } else {
                marked.more++;
            }
        }
    }

    @Override
    public List<Signal> signals(ChangedPaths changes) {
        return files.entrySet().stream()
                .filter(file -> changes.otherEnd(file.getKey()).isEmpty())
                .map(file -> signal(file.getKey(), file.getValue()))
                .toList();
    }

    private static Signal signal(String file, Marked marked) {
        return new Signal(
                "skip-marker",
                file,
                marked.line,
                "A skip or focus marker was added: `" + marked.first + "`"
                        + (marked.more == 0 ? "." : ", and " + marked.more + " more in this file."));
    }
}
