package sheldon.testing;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import sheldon.io.Exec;

/** Picks the cases that a slow test tries: others for each commit of this project, and the same again with the printed seed. */
public final class Sample {
    public static final boolean ALL = Boolean.getBoolean("sheldon.exhaustive");

    private static final long SEED = seed();

    private Sample() {}

    /** So many of the cases, or all of them with {@code -Dsheldon.exhaustive}. */
    public static <T> Stream<T> of(List<T> cases, int size) {
        var shuffled = new ArrayList<>(cases);
        Collections.shuffle(shuffled, new Random(SEED));
        return shuffled.stream().limit(ALL ? cases.size() : size);
    }

    private static long seed() {
        long seed = Optional.ofNullable(Long.getLong("sheldon.seed")).orElseGet(Sample::ofCommit);
        System.out.println("To try this sample of kill points again: -Dsheldon.seed=" + seed);
        return seed;
    }

    /** Outside a clone, git prints nothing and the seed is 0. */
    private static long ofCommit() {
        var git = new ProcessBuilder("git", "-C", Source.ROOT.toString(), "rev-parse", "HEAD");
        return Integer.toUnsignedLong(
                Exec.run(git, "", Duration.ofMinutes(1)).out().hashCode());
    }
}
