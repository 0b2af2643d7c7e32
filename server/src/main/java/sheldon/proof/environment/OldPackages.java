package sheldon.proof.environment;

import java.nio.file.Files;
import java.nio.file.Path;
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
    /** Where npm notes what it has installed. */
    private static final String INSTALLED = "node_modules/.package-lock.json";

    private OldPackages() {}

    record LockFile(@Nullable Map<String, Locked> packages) {}

    record Locked(@Nullable String version) {}

    public static Optional<Signal> in(Path checkout, Path workspace, List<String> commands) {
        if (!Files.exists(workspace.resolve(LOCK)) || !CheckoutCode.mayRunNode(commands)) {
            return Optional.empty();
        }
        boolean borrowed = new NodePackages(checkout, workspace).comeFromCheckout();
        Map<String, String> locked = versions(workspace.resolve(LOCK));
        List<String> old = versions((borrowed ? checkout : workspace).resolve(INSTALLED)).entrySet().stream()
                .filter(one -> one.getKey().contains("node_modules/")
                        && !locked.getOrDefault(one.getKey(), one.getValue()).equals(one.getValue()))
                .map(one -> one.getKey().replaceFirst(".*node_modules/", "") + " " + one.getValue() + " in place of "
                        + locked.get(one.getKey()))
                .toList();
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
                            versions.put(path, locked.version());
                        }
                    });
        } catch (SheldonException e) {
            // npm says what is wrong with the file.
        }
        return versions;
    }
}
