package sheldon.brain;

import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Keeps the best few of the matches that it is offered, and counts them all. */
final class BestMatches {
    private record Match(Entry entry, float score) {}

    private static final Comparator<Match> BY_FIT = (one, other) -> one.score != other.score
            ? Float.compare(other.score, one.score)
            : Entry.SUREST_FIRST.compare(one.entry, other.entry);
    private static final Comparator<Match> BY_OUTCOME =
            Comparator.comparing(Match::entry, StrategyOutcome.BEST_FIRST).thenComparing(BY_FIT);

    private final Predicate<Entry.Type> wanted;
    private final Comparator<Match> order;
    private final int limit;
    private final PriorityQueue<Match> worstFirst;
    private int matches;

    private BestMatches(Predicate<Entry.Type> wanted, Comparator<Match> order, int limit) {
        this.wanted = wanted;
        this.order = order;
        this.limit = limit;
        this.worstFirst = new PriorityQueue<>(order.reversed());
    }

    static BestMatches of(Entry.@Nullable Type only, int limit) {
        return new BestMatches(
                type -> only == null || type == only, only == Entry.Type.STRATEGY ? BY_OUTCOME : BY_FIT, limit);
    }

    static BestMatches forMission(int limit) {
        return new BestMatches(Entry.Type::guidesMissions, BY_FIT, limit);
    }

    void offer(Entry entry, float score) {
        if (!wanted.test(entry.type())) {
            return;
        }
        matches++;
        var match = new Match(entry, score);
        if (worstFirst.size() < limit) {
            worstFirst.add(match);
        } else if (order.compare(match, worstFirst.element()) < 0) {
            worstFirst.remove();
            worstFirst.add(match);
        }
    }

    int matches() {
        return matches;
    }

    /**
     * The best first, without those that score under this share of the top score. Among other types, strategies keep
     * the places that they earned and trade them by outcome.
     */
    List<Entry> best(double share) {
        double least =
                share * worstFirst.stream().mapToDouble(Match::score).max().orElse(0);
        List<Match> best = worstFirst.stream()
                .filter(match -> match.score >= least)
                .sorted(order)
                .toList();
        Iterator<Match> strategies =
                best.stream().filter(BestMatches::isStrategy).sorted(BY_OUTCOME).iterator();
        return best.stream()
                .map(match -> (isStrategy(match) ? strategies.next() : match).entry)
                .toList();
    }

    private static boolean isStrategy(Match match) {
        return match.entry.type() == Entry.Type.STRATEGY;
    }
}
