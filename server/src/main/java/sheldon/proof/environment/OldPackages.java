package sheldon.proof.environment;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import sheldon.io.DisplayText;
import sheldon.io.Json;
import sheldon.io.SheldonException;
import sheldon.proof.signal.Signal;

/** Finds npm packages that were installed from another lock file than the one under test, as no {@code setup} renews them. */
public final class OldPackages {
    public static final String RULE = "old-packages";
    private static final String LOCK = "package-lock.json";

    private OldPackages() {}

    record LockFile(@Nullable Map<String, Locked> packages) {}

    record Locked(@Nullable String version) {}

    public static Optional<Signal> in(Path checkout, Path workspace, List<String> commands) {
        if (!Files.exists(workspace.resolve(LOCK)) || !CheckoutCode.mayRunNode(commands)) {
            return Optional.empty();
        }
        boolean borrowed = new NodePackages(checkout, workspace).comeFromCheckout();
        Path installedIn = borrowed ? checkout : workspace;
        var old = new ArrayList<String>();
        versions(workspace.resolve(LOCK))
                .forEach((path, locked) -> installed(installedIn, path)
                        .filter(version -> !version.equals(locked))
                        .ifPresent(version -> old.add(
                                path.replaceFirst(".*node_modules/", "") + " " + version + " in place of " + locked)));
        return old.stream()
                .findFirst()
                .map(first -> new Signal(
                        RULE,
                        LOCK,
                        1,
                        "the checks ran with other packages than the lock file names: " + DisplayText.list(old) + ". "
                                + (workspace.equals(checkout)
                                        ? "Run `npm ci`, then run the checks again"
                                        : "Add `setup: npm ci`")));
    }

    private static Map<String, String> versions(Path file) {
        var versions = new TreeMap<String, String>();
        try {
            Json.read(file, LockFile.class)
                    .map(LockFile::packages)
                    .orElse(Map.of())
                    .forEach((path, locked) -> {
                        if (locked != null && locked.version() != null) {
                            versions.put(path, locked.version().replaceFirst("\\+.*", ""));
                        }
                    });
        } catch (SheldonException e) {
            // npm says what is wrong with the file.
        }
        return versions;
    }

    /** npm's own list of what it installed is no help: {@code --package-lock-only} rewrites that too. */
    private static Optional<String> installed(Path root, String path) {
        try {
            return path.contains("node_modules/")
                    ? Json.read(root.resolve(path).resolve("package.json"), Locked.class)
                            .map(Locked::version)
                            .map(version -> version.replaceAll("^[=v]+|\\+.*", ""))
                    : Optional.empty();
        } catch (SheldonException | InvalidPathException e) {
            return Optional.empty();
        }
    }
}
