package sheldon.benchmark;

import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;

/** The medians of Sheldon and its baseline, which took turns so that both met the same machine. */
record Medians(double sheldon, double baseline) {
    /** A fifth as many rounds again come first, to warm both up, and do not count. */
    static Medians of(int rounds, DoubleSupplier sheldon, DoubleSupplier baseline) {
        var ours = new double[rounds];
        var theirs = new double[rounds];
        for (int round = -rounds / 5; round < rounds; round++) {
            ours[Math.max(0, round)] = sheldon.getAsDouble();
            theirs[Math.max(0, round)] = baseline.getAsDouble();
        }
        return new Medians(median(DoubleStream.of(ours)), median(DoubleStream.of(theirs)));
    }

    static Medians among(List<Medians> rounds) {
        return new Medians(
                median(rounds.stream().mapToDouble(Medians::sheldon)),
                median(rounds.stream().mapToDouble(Medians::baseline)));
    }

    double ratio() {
        return sheldon / baseline;
    }

    static double median(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
    }

    static double millis(Runnable work) {
        long start = System.nanoTime();
        work.run();
        return (System.nanoTime() - start) / 1e6;
    }
}
