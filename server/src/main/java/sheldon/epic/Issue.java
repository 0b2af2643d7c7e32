package sheldon.epic;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One mission's worth of an epic.
 *
 * @param source its place in the plan that it was imported from
 */
public record Issue(
        int id,
        String title,
        String rationale,
        List<String> acceptanceSketch,
        Status status,
        @Nullable String promotedMissionId,
        List<Integer> dependsOn,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> outOfScope,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> tags,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String source) {
    static final int MAX_ID = 999_999;

    /** Only a promotion makes an issue {@code PROMOTED}, and nothing undoes that. */
    public enum Status {
        PROPOSED,
        PROMOTED,
        DECLINED
    }

    Stream<String> texts() {
        return Stream.of(List.of(title, rationale), acceptanceSketch, outOfScope, tags)
                .flatMap(List::stream);
    }

    Issue promotedTo(String missionId) {
        return new Issue(
                id,
                title,
                rationale,
                acceptanceSketch,
                Status.PROMOTED,
                missionId,
                dependsOn,
                outOfScope,
                tags,
                source);
    }
}
