package sheldon.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;

/** Runs a program to its end, with a bounded wait. */
public final class Exec {
    private static final int KEPT_ERROR_BYTES = 16 << 10;
    public static final long GRACE_MILLIS = 500;
    static final ExecutorService PUMPS = Executors.newCachedThreadPool(work -> {
        var thread = new Thread(work, "pump");
        thread.setDaemon(true);
        return thread;
    });

    private Exec() {}

    /** How a program ended. */
    public record Result(int exit, String out, String err, boolean timedOut) {
        public boolean ok() {
            return exit == 0 && !timedOut;
        }

        /** What it said, to be quoted in a message. */
        public String output() {
            return DisplayText.ends((err.strip() + "\n" + out.strip()).strip(), 2000);
        }
    }

    /** Takes a program's output as it comes. */
    @FunctionalInterface
    public interface Sink {
        void read(InputStream output) throws IOException;
    }

    public static Result run(ProcessBuilder program, String input, Duration limit) {
        var out = new ByteArrayOutputStream();
        Result result = run(program, input, limit, stream -> stream.transferTo(out), GRACE_MILLIS);
        return new Result(result.exit(), out.toString(UTF_8), result.err(), result.timedOut());
    }

    /** For output of any size. The sink runs on another thread, and has finished when this returns. */
    public static Result stream(ProcessBuilder program, String input, Duration limit, Sink sink) {
        return run(program, input, limit, sink, limit.toMillis());
    }

    private static Result run(ProcessBuilder program, String input, Duration limit, Sink sink, long drainMillis) {
        Process process = start(program);
        var err = new HeadTailBuffer(KEPT_ERROR_BYTES);
        Future<?> output = pump(process.getInputStream(), sink);
        Future<?> errors = pump(process.getErrorStream(), stream -> stream.transferTo(err));
        try {
            feed(process, input);
            boolean ended = process.waitFor(limit.toMillis(), TimeUnit.MILLISECONDS);
            if (!ended) {
                end(process.toHandle());
            }
            boolean drained = drain(output, ended ? drainMillis : GRACE_MILLIS);
            drain(errors, GRACE_MILLIS);
            boolean whole = ended && (drained || drainMillis == GRACE_MILLIS);
            return new Result(ended ? process.exitValue() : -1, "", err.text(), !whole);
        } catch (InterruptedException e) {
            end(process.toHandle());
            Thread.currentThread().interrupt();
            throw new EnvironmentException(
                    "Interrupted while " + program.command().get(0) + " ran. Try again.", e);
        }
    }

    public static Process start(ProcessBuilder program) {
        try {
            return program.start();
        } catch (IOException e) {
            throw new EnvironmentException(
                    "Cannot run " + program.command().get(0) + " in " + program.directory() + " ("
                            + DisplayText.line(String.valueOf(e.getMessage()), 200)
                            + "). Check that the program is installed and that the folder exists.",
                    e);
        }
    }

    /** Reads a stream on a background thread and closes it. */
    public static Future<?> pump(InputStream stream, Sink sink) {
        return PUMPS.submit(() -> {
            try (stream) {
                sink.read(stream);
            }
            return stream;
        });
    }

    /** Waits for a pump, but not for ever: a background child can keep a pipe open after its parent has ended. */
    public static boolean drain(Future<?> pump, long millis) throws InterruptedException {
        try {
            pump.get(millis, TimeUnit.MILLISECONDS);
            return true;
        } catch (TimeoutException e) {
            return false;
        } catch (ExecutionException e) {
            if (e.getCause() instanceof SheldonException failure) {
                throw failure;
            }
            throw new EnvironmentException("Cannot read a program's output: " + e.getCause() + ". Try again.", e);
        }
    }

    /** Ends a process and its descendants: politely first, so that git removes its lock files. */
    public static void end(ProcessHandle process) {
        end(Stream.concat(Stream.of(process), process.descendants()).toList());
    }

    public static void end(List<ProcessHandle> processes) {
        processes.forEach(ProcessHandle::destroy);
        long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(GRACE_MILLIS);
        while (processes.stream().anyMatch(ProcessHandle::isAlive) && System.nanoTime() - deadline < 0) {
            java.util.concurrent.locks.LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
        }
        processes.forEach(ProcessHandle::destroyForcibly);
    }

    private static void feed(Process process, String input) {
        Runnable write = () -> {
            try (OutputStream in = process.getOutputStream()) {
                in.write(input.getBytes(UTF_8));
            } catch (IOException e) {
                // The program ended without reading it all; its exit code says whether that matters.
            }
        };
        if (input.isEmpty()) {
            write.run();
        } else {
            PUMPS.execute(write);
        }
    }
}
