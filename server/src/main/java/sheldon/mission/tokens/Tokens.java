package sheldon.mission.tokens;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sheldon.mission.state.Role;

/** The tokens that one role used with one model. */
public record Tokens(Role role, String model, long input, long output, long cacheCreation, long cacheRead) {
    @JsonProperty
    public long total() {
        return input + output + cacheCreation + cacheRead;
    }

    public Tokens plus(Tokens other) {
        return new Tokens(
                role,
                model,
                input + other.input,
                output + other.output,
                cacheCreation + other.cacheCreation,
                cacheRead + other.cacheRead);
    }

    /** One sum for each role and model. */
    public static List<Tokens> sums(Stream<Tokens> all) {
        return List.copyOf(
                all.collect(Collectors.toMap(t -> t.role() + " " + t.model(), t -> t, Tokens::plus, TreeMap::new))
                        .values());
    }
}
