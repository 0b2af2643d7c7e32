package sheldon.proof.environment;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sheldon.contract.Service;
import sheldon.git.Project;
import sheldon.io.Disk;
import sheldon.io.EnvironmentException;
import sheldon.io.Json;
import sheldon.io.Lock;
import sheldon.io.ParseException;

/**
 * A block of ports for one mission or replay. A file in the git folder reserves the block for as long as its owner's
 * folder exists, so nothing has to be released, even after a crash.
 */
public final class Ports {
    public static final int COUNT = Service.MOST;

    /** Above the ports that programs take by default, and below those that the system hands out. */
    private static final int LOWEST = 20_000;

    private static final int BLOCKS = 1000;

    private final Path folder;
    private final String owner;

    /** The ports in {@code keptOpen} belong to what the owner's {@code setup} left running. */
    record Reservation(int first, String owner, List<Integer> keptOpen) {}

    public Ports(Project project, Path owner) {
        this.folder = project.commonGitFolder().resolve("sheldon/ports");
        this.owner = folder.relativize(owner).toString();
    }

    /** The first port. It stays the same from run to run, unless another program has taken a port of the block. */
    public int reserve() {
        return Lock.holding(folder.resolveSibling("ports.lock"), () -> {
            Disk.makeFolder(folder);
            for (Path file : Disk.list(folder)) {
                Optional<Reservation> held = read(file)
                        .filter(one -> Files.exists(folder.resolve(one.owner()).normalize()));
                boolean mine = held.filter(one -> one.owner().equals(owner)).isPresent();
                if (mine && held.get().keptOpen().containsAll(taken(held.get().first()))) {
                    return held.get().first();
                }
                if (mine || held.isEmpty()) {
                    Disk.delete(file);
                }
            }
            int first = freeBlock();
            write(new Reservation(first, owner, List.of()));
            return first;
        });
    }

    /** Accepts the ports that are taken now as the owner's own. */
    public void keepOpen(int first) {
        Lock.run(folder.resolveSibling("ports.lock"), () -> write(new Reservation(first, owner, taken(first))));
    }

    /** Whether a program listens on the port, on loopback or on every address. It connects to nothing. */
    public static boolean isTaken(int port) {
        return Stream.of("127.0.0.1", "::1", "0.0.0.0")
                .anyMatch(address -> !canBind(address, port) && canBind(address, 0));
    }

    /** The search starts at random, which keeps apart the projects on one machine too. */
    private int freeBlock() {
        int start = ThreadLocalRandom.current().nextInt(BLOCKS);
        return IntStream.range(start, start + BLOCKS)
                .map(block -> LOWEST + block % BLOCKS * COUNT)
                .filter(first -> !Files.exists(file(first)) && taken(first).isEmpty())
                .findFirst()
                .orElseThrow(() -> new EnvironmentException("No " + COUNT + " ports in a row are free from " + LOWEST
                        + " to " + (LOWEST + BLOCKS * COUNT - 1)
                        + ". End the programs that hold them, then try again."));
    }

    private static List<Integer> taken(int first) {
        return IntStream.range(first, first + COUNT)
                .filter(Ports::isTaken)
                .boxed()
                .toList();
    }

    private static boolean canBind(String address, int port) {
        try (var socket = new Socket()) {
            // The closed connections of the last run linger for a minute, and keep no server from starting.
            socket.setReuseAddress(true);
            socket.bind(new InetSocketAddress(InetAddress.getByName(address), port));
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    private Path file(int first) {
        return folder.resolve(first + ".json");
    }

    private void write(Reservation reservation) {
        Disk.writeDerived(file(reservation.first()), Json.compact(reservation));
    }

    private static Optional<Reservation> read(Path file) {
        try {
            return Json.read(file, Reservation.class);
        } catch (ParseException e) {
            return Optional.empty();
        }
    }
}
