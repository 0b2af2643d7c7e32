package sheldon.proof.environment;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import sheldon.io.Disk;

/** Node searches parent folders for packages, so from a worktree it finds the checkout's node_modules. */
final class NodePackages {
    private static final String FOLDER = "node_modules";

    private final Path checkout;
    private final Path workspace;

    NodePackages(Path checkout, Path workspace) {
        this.checkout = checkout;
        this.workspace = workspace;
    }

    /** The project's own packages, such as those of npm workspaces, that are found as links to the checkout's code. */
    List<String> linkedToCheckout() {
        Path installed = checkout.resolve(FOLDER);
        return SmallFiles.list(installed).stream()
                .flatMap(entry -> entry.getFileName().toString().startsWith("@")
                        ? SmallFiles.list(entry).stream()
                        : Stream.of(entry))
                .filter(Files::isSymbolicLink)
                .map(link -> installed.relativize(link).toString())
                .filter(this::leadsToCheckout)
                .toList();
    }

    boolean comeFromCheckout() {
        return workspace.startsWith(checkout)
                && Files.exists(workspace.resolve("package.json"))
                && hasPackages(checkout)
                && !hasPackages(workspace);
    }

    String installCommand() {
        return Stream.of(
                        Map.entry("pnpm-lock.yaml", "pnpm install --frozen-lockfile"),
                        Map.entry("yarn.lock", "yarn install --frozen-lockfile"),
                        Map.entry("bun.lock", "bun install --frozen-lockfile"),
                        Map.entry("bun.lockb", "bun install --frozen-lockfile"),
                        Map.entry("package-lock.json", "npm ci"),
                        Map.entry("npm-shrinkwrap.json", "npm ci"),
                        Map.entry("pnpm-workspace.yaml", "pnpm install --no-lockfile"))
                .filter(lock -> Files.exists(workspace.resolve(lock.getKey())))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse("npm install --no-package-lock");
    }

    private boolean leadsToCheckout(String name) {
        Path own = workspace.resolve(FOLDER).resolve(name);
        if (!Files.exists(own) && !workspace.startsWith(checkout)) {
            return false;
        }
        Path found =
                Disk.real(Files.exists(own) ? own : checkout.resolve(FOLDER).resolve(name));
        return found.startsWith(checkout)
                && !found.startsWith(workspace)
                && !checkout.relativize(found).toString().contains(FOLDER)
                && Files.exists(workspace.resolve(checkout.relativize(found)));
    }

    /** Tools leave hidden caches in a node_modules that holds no package. */
    private static boolean hasPackages(Path root) {
        return SmallFiles.list(root.resolve(FOLDER)).stream()
                .anyMatch(entry -> !entry.getFileName().toString().startsWith("."));
    }
}
