package sheldon.launcher;

import java.time.Duration;

/** Waits for what another process brings about. The limit only ends a test that would hang. */
public final class Eventually {
    private static final Duration LIMIT = Duration.ofMinutes(2);

    private Eventually() {}

    /** Repeats the assertions until they pass. */
    public static void holds(Runnable assertions) {
        org.awaitility.Awaitility.await()
                .pollInSameThread()
                .pollDelay(Duration.ZERO)
                .atMost(LIMIT)
                .untilAsserted(assertions::run);
    }
}
