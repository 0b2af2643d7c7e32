package sheldon.git;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Optional;
import org.eclipse.jgit.diff.RawText;
import org.eclipse.jgit.diff.RawTextComparator;
import org.eclipse.jgit.merge.MergeAlgorithm;
import org.eclipse.jgit.merge.MergeChunk;
import org.eclipse.jgit.merge.MergeResult;

/** Merges two edits of one text, line by line, in memory. */
public final class TextMerge {
    private TextMerge() {}

    /** Empty where they conflict. */
    public static Optional<String> of(String original, String one, String other) {
        if (original.equals(one) || one.equals(other)) {
            return Optional.of(other);
        }
        MergeResult<RawText> result =
                new MergeAlgorithm().merge(RawTextComparator.DEFAULT, lines(original), lines(one), lines(other));
        var merged = new StringBuilder();
        for (MergeChunk chunk : result) {
            merged.append(result.getSequences()
                    .get(chunk.getSequenceIndex())
                    .getString(chunk.getBegin(), chunk.getEnd(), false));
        }
        return result.containsConflicts() ? Optional.empty() : Optional.of(merged.toString());
    }

    private static RawText lines(String text) {
        return new RawText((text.isEmpty() || text.endsWith("\n") ? text : text + "\n").getBytes(UTF_8));
    }
}
