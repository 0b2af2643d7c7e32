package sheldon.brain;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a new mission should know before its contract is written.
 *
 * @param lessons the few entries that fit its goal
 * @param stack only while the brain is empty
 * @param problems why there may be fewer lessons than there should be
 */
public record Briefing(
        List<Entry> lessons,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable ProjectStack stack,

        @JsonInclude(JsonInclude.Include.NON_EMPTY) @JsonProperty("brain_problems")
        List<String> problems) {}
