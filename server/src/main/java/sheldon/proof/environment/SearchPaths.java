package sheldon.proof.environment;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sheldon.io.Disk;
import sheldon.io.Environment;

/** The variables, such as PYTHONPATH, that lead from a worktree to the checkout's copy of the project's files. */
final class SearchPaths {
    private static final Pattern NAMES = Pattern.compile(
            "(?!SHELDON_|CLAUDE_|CDPATH|MANPATH|GOPATH)\\w*(PATH|LIB)|BUNDLE_GEMFILE|GOWORK|COMPOSE_FILE|UV_PROJECT");

    private final Path checkout;
    private final Environment environment;

    SearchPaths(Path checkout, Environment inWorkspace) {
        this.checkout = checkout;
        this.environment = inWorkspace;
    }

    List<String> intoCheckout() {
        return environment.variables().entrySet().stream()
                .filter(variable -> NAMES.matcher(variable.getKey()).matches()
                        && !variable.getValue().equals(moved(variable.getValue())))
                .map(Map.Entry::getKey)
                .sorted()
                .toList();
    }

    Environment pointedAtWorkspace() {
        Environment pointed = environment;
        for (String name : intoCheckout()) {
            pointed = pointed.with(name, moved(environment.get(name).orElse("")));
        }
        return pointed;
    }

    private String moved(String value) {
        return Stream.of(value.split(":", -1)).map(this::movedEntry).collect(Collectors.joining(":"));
    }

    /** What the worktree has no copy of, such as the user's virtual environment, stays where it is. */
    private String movedEntry(String entry) {
        if (!entry.startsWith("/") || entry.contains("\ufffd")) {
            return entry;
        }
        Path path = Disk.real(Path.of(entry));
        if (!path.startsWith(checkout) || path.startsWith(environment.folder())) {
            return entry;
        }
        Path copy = environment.folder().resolve(checkout.relativize(path));
        return Files.exists(copy) ? copy.toString() : entry;
    }
}
