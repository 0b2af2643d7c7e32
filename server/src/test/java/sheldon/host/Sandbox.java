package sheldon.host;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.security.auth.module.UnixSystem;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import sheldon.io.Disk;
import sheldon.io.Environment;
import sheldon.io.Exec;
import sheldon.io.TextFiles;
import sheldon.testing.Source;

/**
 * Linux namespaces that hold the {@link Model} and all that a test runs: a network with only loopback, a private /tmp,
 * and a process tree that ends on closing. A user other than root gets them inside a user namespace.
 */
final class Sandbox implements AutoCloseable {
    private static final boolean ROOT = new UnixSystem().getUid() == 0;

    /** The arguments are the private folder, the folders under /tmp that stay visible, "--" and the model's command. */
    private static final String SET_UP = """
            set -e
            ip link set lo up
            private=$1
            shift
            for kept; do
              shift
              [ "$kept" != -- ] || break
              mkdir -p "$private${kept#/tmp}"
              mount --bind "$kept" "$private${kept#/tmp}"
            done
            mount --rbind "$private" /tmp
            "$@"
            exit
            """;

    private final Process holder;
    private final ProcessHandle first;

    Sandbox(Path folder, List<Path> visible) {
        Disk.makeFolder(folder.resolve("tmp"));
        var command = new ArrayList<>(List.of("unshare", "--net", "--pid", "--mount-proc", "--kill-child"));
        if (!ROOT) {
            command.add("--map-root-user");
        }
        command.addAll(
                List.of("bash", "-c", SET_UP, "sandbox", folder.resolve("tmp").toString()));
        visible.stream()
                .map(Disk::real)
                .filter(path -> path.startsWith("/tmp"))
                .sorted()
                .forEach(path -> command.add(path.toString()));
        command.add("--");
        command.addAll(Source.java(Model.class, folder.toString()));
        var bare = new Environment(Map.of("PATH", "/usr/bin:/bin:/usr/sbin:/sbin", "LC_ALL", "C.UTF-8"), Path.of("/"));
        Path errors = folder.resolve("sandbox.log");
        holder = Exec.start(bare.process(command).redirectError(errors.toFile()));
        if (holder.inputReader(UTF_8).lines().findFirst().isEmpty()) {
            throw new AssertionError("Host tests need Linux, and root or user namespaces: " + TextFiles.read(errors));
        }
        first = holder.children().findFirst().orElseThrow();
    }

    /** A process inside, with these variables and no others. */
    ProcessBuilder process(Environment environment, List<String> command) {
        var entry = new ArrayList<>(List.of("nsenter", "--target", "" + first.pid(), "--net", "--mount", "--pid"));
        if (!ROOT) {
            entry.addAll(List.of("--user", "--preserve-credentials"));
        }
        entry.addAll(List.of("/usr/bin/env", "--chdir", environment.folder().toString()));
        entry.addAll(command);
        return environment.process(entry);
    }

    /** When a namespace's first process ends, the kernel ends all the others. */
    @Override
    public void close() {
        first.destroyForcibly();
        holder.onExit().orTimeout(1, TimeUnit.MINUTES).join();
    }
}
