package sheldon.proof;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Finds the processes that left a check's group, by a variable that they inherited. It needs Linux's /proc. */
final class EscapedProcesses {
    static final String MARK = "SHELDON_CHECK";

    private static final File PROC = new File("/proc");

    private EscapedProcesses() {}

    static Stream<ProcessHandle> all(String mark) {
        return marked(pids(), mark);
    }

    /**
     * Those still in Sheldon's session, such as a server under {@code timeout}, which would answer the next run with
     * old code. A daemon has a session of its own, and may be serving another mission's build by now, as Gradle's does.
     */
    static Stream<ProcessHandle> butDaemons(String mark, long supervisor) {
        // Ids rise until they wrap around, so the older processes need no look.
        String newest = read("loadavg").strip().replaceFirst(".* ", "");
        boolean rising = newest.matches("\\d+") && Long.parseLong(newest) >= supervisor;
        return marked(pids().filter(pid -> !rising || pid > supervisor), mark)
                .filter(process -> session(Long.toString(process.pid())).equals(session("self")));
    }

    private static Stream<ProcessHandle> marked(LongStream pids, String mark) {
        return pids.filter(pid -> read(pid + "/environ").contains(MARK + "=" + mark))
                .mapToObj(ProcessHandle::of)
                .flatMap(Optional::stream);
    }

    private static LongStream pids() {
        return Stream.of(Objects.requireNonNullElse(PROC.list(), new String[0]))
                .filter(name -> name.chars().allMatch(Character::isDigit))
                .mapToLong(Long::parseLong);
    }

    /** The fourth field after the program's name, which may hold anything. */
    private static String session(String pid) {
        String stat = read(pid + "/stat");
        String[] fields = stat.substring(stat.lastIndexOf(')') + 1).strip().split(" ", 5);
        return fields.length > 3 ? fields[3] : "";
    }

    /** Empty for a process that has ended or is another user's. */
    private static String read(String file) {
        try {
            return new String(Files.readAllBytes(PROC.toPath().resolve(file)), ISO_8859_1);
        } catch (IOException e) {
            return "";
        }
    }
}
