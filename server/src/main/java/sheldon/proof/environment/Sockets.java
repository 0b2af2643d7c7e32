package sheldon.proof.environment;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The machine's TCP sockets at one moment, as Linux lists them in /proc.
 *
 * @param listeners each listening port, with the inode of its socket
 * @param connections those that end on this machine. A closed one is listed for another minute.
 */
record Sockets(Map<Integer, String> listeners, Set<Connection> connections) {
    private static final Path PROC = Path.of("/proc");
    private static final String LISTENING = "0A";

    /** Both ends list a connection, so the lower port comes first. */
    record Connection(int port, int otherPort) {}

    static boolean canBeRead() {
        return Files.isReadable(PROC.resolve("net/tcp"));
    }

    /** How many connections the machine has accepted. That is quick to read, and a table takes the kernel some 10 ms. */
    static String accepted() {
        List<List<String>> rows = SmallFiles.text(PROC.resolve("net/snmp"))
                .lines()
                .filter(row -> row.startsWith("Tcp:"))
                .map(row -> List.of(row.split(" ", -1)))
                .toList();
        int column = rows.size() == 2 ? rows.get(0).indexOf("PassiveOpens") : -1;
        return column < 0 ? "" : rows.get(1).get(column);
    }

    static Sockets now() {
        var sockets = new Sockets(new TreeMap<>(), new HashSet<>());
        tablesInUse()
                .flatMap(table -> SmallFiles.text(PROC.resolve(table)).lines().skip(1))
                .map(row -> row.strip().split("[\\s:]+", -1))
                .filter(fields -> fields.length > 13)
                .forEach(fields -> {
                    int local = Integer.parseInt(fields[2], 16);
                    if (fields[5].equals(LISTENING)) {
                        sockets.listeners.put(local, fields[13]);
                    } else if (fields[1].equals(fields[3])) {
                        int remote = Integer.parseInt(fields[4], 16);
                        sockets.connections.add(new Connection(Math.min(local, remote), Math.max(local, remote)));
                    }
                });
        return sockets;
    }

    /** Whether the program that listens on the port was started in this folder or below it. */
    boolean isServedFrom(int port, Path folder) {
        String socket = "socket:[" + listeners.get(port) + "]";
        return SmallFiles.list(PROC).stream()
                .filter(process -> process.getFileName().toString().matches("\\d+"))
                .filter(process -> link(process.resolve("cwd")).startsWith(folder))
                .flatMap(process -> SmallFiles.list(process.resolve("fd")).stream())
                .anyMatch(descriptor -> link(descriptor).toString().equals(socket));
    }

    private static Path link(Path path) {
        try {
            return Files.readSymbolicLink(path);
        } catch (IOException e) {
            return Path.of("");
        }
    }

    /** An IPv6 listener also takes IPv4 connections, so with one open both tables count. */
    private static Stream<String> tablesInUse() {
        if (!hasNoTcpSocket("net/sockstat6")) {
            return Stream.of("net/tcp", "net/tcp6");
        }
        return hasNoTcpSocket("net/sockstat") ? Stream.empty() : Stream.of("net/tcp");
    }

    private static boolean hasNoTcpSocket(String counts) {
        return SmallFiles.text(PROC.resolve(counts)).lines().anyMatch(row -> row.matches("TCP6?: inuse 0\\b.*"));
    }
}
