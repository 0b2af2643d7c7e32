package sheldon.benchmark;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.OperatingSystemMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import sheldon.io.Disk;

/** Run by {@code .ci/benchmark}. It prints Markdown tables, and a missed target is a row in them, not a failure. */
public final class Benchmark {
    private Benchmark() {}

    public static void main(String[] arguments) throws IOException {
        var parts = new LinkedHashMap<String, Consumer<Bench>>();
        parts.put("start", Starts::server);
        parts.put("write", Writes::measure);
        parts.put("statusline", Starts::statusline);
        parts.put("mission", Calls::mission);
        parts.put("recall", Calls::recall);
        parts.put("list", Calls::list);
        parts.put("parallel", Calls::parallel);
        parts.put("worktree", NpmWorktrees::measure);
        parts.put("probe", Probing::each);
        parts.put("entries", Scale::entries);
        parts.put("missions", Scale::missions);
        parts.put("files", Scale::files);
        parts.put("diff", Scale::diff);
        parts.put("assertions", Scale::assertions);
        parts.put("probes", Scale::probes);
        parts.put("review", CommandScale::review);
        parts.put("require", CommandScale::requiredCheck);

        List<String> wanted = arguments.length == 0 ? List.copyOf(parts.keySet()) : List.of(arguments);
        if (!parts.keySet().containsAll(wanted)) {
            System.err.println("Usage: .ci/benchmark [PART...], of: " + String.join(" ", parts.keySet()));
            System.exit(2);
        }
        OperatingSystemMXBean system = ManagementFactory.getOperatingSystemMXBean();
        System.out.printf(
                Locale.ROOT,
                "%s %s, %d cores, Java %s, load %.2f%n",
                system.getName(),
                system.getArch(),
                system.getAvailableProcessors(),
                Runtime.version(),
                system.getSystemLoadAverage());
        Path scratch = Files.createTempDirectory("sheldon-benchmark");
        try {
            var bench = new Bench(scratch, new Table());
            wanted.forEach(part -> parts.get(part).accept(bench));
        } finally {
            Disk.delete(scratch);
        }
    }
}
