package sheldon.io;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A lock across threads and processes. The operating system frees it when its process dies, so none is ever stale.
 * Closing any descriptor of a file drops a process's lock on it, so threads queue before they open the file.
 */
public final class Lock implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final Map<Path, Semaphore> THREADS = new ConcurrentHashMap<>();

    private final Semaphore turn;
    private final FileChannel channel;

    private Lock(Semaphore turn, FileChannel channel) {
        this.turn = turn;
        this.channel = channel;
    }

    /** Does short work under the lock. It is not reentrant. */
    public static <T> T holding(Path file, Supplier<T> work) {
        try (Lock ignored = within(file, PATIENCE, Progress.NONE)
                .orElseThrow(() -> new EnvironmentException("Another Sheldon process has held " + file
                        + " for two minutes. Wait for it to finish or end it, then try again."))) {
            return work.get();
        }
    }

    public static void run(Path file, Runnable work) {
        holding(file, () -> {
            work.run();
            return file;
        });
    }

    /** Takes the lock, or gives up after the wait. */
    public static Optional<Lock> within(Path file, Duration wait, Progress progress) {
        Disk.makeFolder(Objects.requireNonNull(file.getParent()));
        Semaphore turn = THREADS.computeIfAbsent(Disk.real(file), key -> new Semaphore(1, true));
        long deadline = System.nanoTime() + wait.toNanos();
        try {
            do {
                progress.stopIfCancelled();
                if (turn.tryAcquire(wait.isZero() ? 0 : 50, TimeUnit.MILLISECONDS)) {
                    Lock lock = attempt(file, turn);
                    if (lock != null) {
                        return Optional.of(lock);
                    }
                    Thread.sleep(wait.isZero() ? 0 : 5);
                }
            } while (System.nanoTime() - deadline < 0);
            return Optional.empty();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new EnvironmentException("Interrupted while waiting for " + file + ". Try again.", e);
        }
    }

    private static @Nullable Lock attempt(Path file, Semaphore turn) {
        Lock lock = null;
        try {
            FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            try {
                lock = channel.tryLock() == null ? null : new Lock(turn, channel);
            } finally {
                if (lock == null) {
                    channel.close();
                }
            }
            return lock;
        } catch (IOException e) {
            throw EnvironmentException.of("lock", file, e);
        } finally {
            if (lock == null) {
                turn.release();
            }
        }
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException e) {
            throw new EnvironmentException("Cannot release a lock: " + e.getMessage() + ". Restart Sheldon.", e);
        } finally {
            turn.release();
        }
    }
}
