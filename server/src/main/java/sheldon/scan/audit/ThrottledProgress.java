package sheldon.scan.audit;

import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import sheldon.io.Progress;

/** Reports progress at most once a second. */
final class ThrottledProgress {
    private final Progress progress;
    private long last = System.nanoTime();

    ThrottledProgress(Progress progress) {
        this.progress = progress;
    }

    void beat(Supplier<String> message) {
        long now = System.nanoTime();
        if (now - last > TimeUnit.SECONDS.toNanos(1)) {
            last = now;
            progress.report(message.get());
        }
    }
}
