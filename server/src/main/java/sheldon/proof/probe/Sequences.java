package sheldon.proof.probe;

import java.util.List;
import java.util.function.Function;
import org.eclipse.jgit.diff.Edit;
import org.eclipse.jgit.diff.HistogramDiff;
import org.eclipse.jgit.diff.Sequence;
import org.eclipse.jgit.diff.SequenceComparator;

/** Compares lists of lines or of words, with JGit's diff. */
final class Sequences {
    private Sequences() {}

    static <T> List<Edit> diff(List<T> before, List<T> after, Function<T, String> key) {
        return new HistogramDiff()
                .diff(
                        new SameKey(),
                        new Keys(before.stream().map(key).toList()),
                        new Keys(after.stream().map(key).toList()));
    }

    /** From 0 for nothing in common to 1 for the same. */
    static double likeness(List<String> one, List<String> other) {
        int differing = diff(one, other, word -> word).stream()
                .mapToInt(edit -> edit.getLengthA() + edit.getLengthB())
                .sum();
        return 1 - (double) differing / Math.max(1, one.size() + other.size());
    }

    private static final class Keys extends Sequence {
        final List<String> all;

        Keys(List<String> all) {
            this.all = all;
        }

        @Override
        public int size() {
            return all.size();
        }
    }

    private static final class SameKey extends SequenceComparator<Keys> {
        @Override
        public boolean equals(Keys one, int index, Keys other, int otherIndex) {
            return one.all.get(index).equals(other.all.get(otherIndex));
        }

        @Override
        public int hash(Keys keys, int index) {
            return keys.all.get(index).hashCode();
        }
    }
}
