package sheldon.review;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheldon.proof.ProofWorkspace;

/** A file that a check wrote, on the base and on the work. Each side is null if that run wrote none. */
public record ArtifactPair(
        String check,
        String name,
        @Nullable Side before,
        @Nullable Side after) {
    /**
     * One run's file.
     *
     * @param picture a data URL, made of a fixed type and Base64 alone; empty for anything but a picture
     */
    public record Side(String picture, String caption) {}

    public boolean hasPicture() {
        return Stream.of(before, after)
                .anyMatch(side -> side != null && !side.picture().isEmpty());
    }

    /** Collects the sides in any order. */
    static final class Collector {
        private final Map<List<String>, ArtifactPair> pairs = new LinkedHashMap<>();

        void add(String check, String name, ProofWorkspace.Run run, Side side) {
            boolean isBefore = run == ProofWorkspace.Run.BEFORE;
            pairs.compute(
                    List.of(check, name),
                    (key, known) -> new ArtifactPair(
                            check,
                            name,
                            isBefore ? side : known == null ? null : known.before,
                            !isBefore ? side : known == null ? null : known.after));
        }

        List<ArtifactPair> picturesFirst() {
            return pairs.values().stream()
                    .sorted(Comparator.comparing(pair -> !pair.hasPicture()))
                    .toList();
        }
    }
}
