package sheldon.proof;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import sheldon.contract.Service;
import sheldon.io.DisplayText;
import sheldon.io.Environment;
import sheldon.io.Exec;
import sheldon.io.HeadTailBuffer;
import sheldon.io.Ids;
import sheldon.io.Progress;
import sheldon.io.RefusalException;
import sheldon.io.TextFiles;
import sheldon.proof.environment.Ports;
import sheldon.scan.Secrets;

/** One service, from its start to its end. {@code serve.sh} ends it, also when Sheldon is killed. */
final class RunningService implements AutoCloseable {
    private static final String SCRIPT = TextFiles.resource(RunningService.class, "serve.sh");
    private static final int KEPT_LOG_BYTES = 16 << 10;
    private static final long POLL_MILLIS = 100;
    private static final int LONGEST_TRY_BEFORE_START = 3;
    private static final int LONGEST_STOP_SECONDS = 15;

    private final Service service;
    private final int port;
    private final Environment environment;
    private final Process supervisor;
    private final HeadTailBuffer log = new HeadTailBuffer(KEPT_LOG_BYTES);
    private final HeadTailBuffer exitCode = new HeadTailBuffer(64);
    private final Future<?> logPump;
    private String lastTry = "";

    /** Refuses to start one that is ready already: the checks would talk to another program. */
    RunningService(Service service, int port, Environment environment, Progress progress) {
        this.service = service;
        this.port = port;
        this.environment = environment.with("PORT", String.valueOf(port));
        if (isReady(LONGEST_TRY_BEFORE_START, progress)) {
            throw new RefusalException(
                    "The service " + service.name() + " was ready before it was started (" + readiness()
                            + "), so something else is listening, and the checks would test that. No check was run."
                            + " Stop that program, or use $PORT in both `run` and `ready`.");
        }
        supervisor = Exec.start(this.environment.process(List.of(
                environment.bash(), "-c", SCRIPT, "sheldon", service.run(), EscapedProcesses.MARK + "=" + Ids.next())));
        logPump = Exec.pump(supervisor.getInputStream(), output -> output.transferTo(log));
        Future<?> unused = Exec.pump(supervisor.getErrorStream(), output -> output.transferTo(exitCode));
    }

    String name() {
        return service.name();
    }

    /** Waits until it is ready, or says why it is not. */
    Optional<String> awaitReady(Progress progress) {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(service.timeout());
        for (long left = service.timeout(), reported = Long.MAX_VALUE; left > 0; left = secondsUntil(deadline)) {
            if (left <= reported - 5) {
                reported = left;
                progress.report("waiting for the service " + service.name());
            }
            boolean ready = isReady((int) left, progress);
            if (hasEnded()) {
                return Optional.of(ending()
                        + (exitCode.text().strip().equals("0")
                                ? ". Its `run` must stay in the foreground, with no `&` and no option that detaches it"
                                : ""));
            }
            if (ready) {
                return Optional.empty();
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(POLL_MILLIS));
        }
        return Optional.of("it was not ready in " + service.timeout() + " s (" + readiness() + ")");
    }

    boolean hasEnded() {
        return !exitCode.text().isBlank() || !supervisor.isAlive();
    }

    String ending() {
        return "it ended with exit code " + exitCode.text().strip();
    }

    /** Its command and what it has printed, with secrets masked. */
    String log() {
        return "$ " + service.run() + "\n" + Secrets.mask(log.text());
    }

    @Override
    public void close() {
        try {
            try {
                supervisor.getOutputStream().close();
            } catch (IOException e) {
                // The supervisor has gone already.
            }
            if (!supervisor.waitFor(LONGEST_STOP_SECONDS, TimeUnit.SECONDS)) {
                Exec.end(supervisor.toHandle());
            }
            Exec.drain(logPump, Exec.GRACE_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private boolean isReady(int seconds, Progress progress) {
        progress.stopIfCancelled();
        String ready = service.ready();
        if (ready == null) {
            return Ports.isTaken(port);
        }
        var output = new CheckOutput(1 << 10, List.of());
        CommandSupervisor.Ending ending = CommandSupervisor.run(ready, seconds, environment, output, output, progress);
        lastTry = output.finish().strip();
        return Objects.equals(ending.exitCode(), 0);
    }

    private String readiness() {
        return service.ready() == null
                ? "by a test of port " + port
                : "by `" + DisplayText.line(service.ready(), 200) + "` with PORT=" + port
                        + (lastTry.isEmpty() ? "" : ", which printed: " + DisplayText.line(lastTry, 200));
    }

    private static long secondsUntil(long deadline) {
        return (long) Math.ceil((deadline - System.nanoTime()) / 1e9);
    }
}
