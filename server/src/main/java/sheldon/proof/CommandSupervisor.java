package sheldon.proof;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheldon.io.Environment;
import sheldon.io.EnvironmentException;
import sheldon.io.Exec;
import sheldon.io.Ids;
import sheldon.io.Progress;
import sheldon.io.TextFiles;

/** Runs one shell command with empty input, and leaves nothing of it running but a daemon that it meant to leave. */
final class CommandSupervisor {
    private static final String SCRIPT = TextFiles.resource(CommandSupervisor.class, "supervise.sh");

    private static final long POLL_MILLIS = 50;
    private static final long REPORT_SECONDS = 5;
    private static final long DRAIN_MILLIS = 1000;

    private CommandSupervisor() {}

    /** How a command ended; it has no exit code if its time ran out. */
    record Ending(@Nullable Integer exitCode, long millis) {}

    static Ending run(
            String command, int timeout, Environment environment, CheckOutput out, CheckOutput err, Progress progress) {
        progress.stopIfCancelled();
        String mark = Ids.next();
        long start = System.nanoTime();
        Process process = Exec.start(environment
                .with(EscapedProcesses.MARK, mark)
                .process(List.of(environment.bash(), "-c", SCRIPT, "sheldon", command)));
        Future<?> outPump = Exec.pump(process.getInputStream(), out::read);
        Future<?> errPump = Exec.pump(process.getErrorStream(), err::read);
        boolean ended = false;
        try {
            try {
                ended = await(process, start, timeout, progress);
            } finally {
                if (!ended) {
                    stop(process, mark);
                }
            }
            long millis = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start);
            EscapedProcesses.butDaemons(mark, process.pid()).forEach(ProcessHandle::destroyForcibly);
            progress.stopIfCancelled();
            drain(outPump, out);
            drain(errPump, err);
            return new Ending(ended ? process.exitValue() : null, millis);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new EnvironmentException("Interrupted while a check ran. Run it again.", e);
        }
    }

    private static boolean await(Process process, long start, int timeout, Progress progress)
            throws InterruptedException {
        long reported = 0;
        while (!process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
            long seconds = TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - start);
            if (seconds >= timeout || progress.cancelled()) {
                return false;
            }
            if (seconds >= reported + REPORT_SECONDS) {
                reported = seconds;
                progress.report(seconds + " s of at most " + timeout);
            }
        }
        return true;
    }

    /** A daemon that left the group can hold the pipe open for ever; a pump that is still matching is waited for. */
    private static void drain(Future<?> pump, CheckOutput output) throws InterruptedException {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(30);
        boolean done = Exec.drain(pump, DRAIN_MILLIS);
        while (!done && output.isBusy() && System.nanoTime() - deadline < 0) {
            done = Exec.drain(pump, DRAIN_MILLIS);
        }
    }

    private static void stop(Process process, String mark) throws InterruptedException {
        List<ProcessHandle> family = process.descendants().toList();
        try {
            process.getOutputStream().close();
        } catch (IOException e) {
            // The supervisor has gone already, and what it left is ended below.
        }
        process.waitFor(Exec.GRACE_MILLIS, TimeUnit.MILLISECONDS);
        Stream.of(Stream.of(process.toHandle()), family.stream(), EscapedProcesses.all(mark))
                .flatMap(Function.identity())
                .forEach(ProcessHandle::destroyForcibly);
    }
}
