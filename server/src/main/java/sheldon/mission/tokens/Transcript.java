package sheldon.mission.tokens;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MappingIterator;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sheldon.io.Json;
import sheldon.mission.state.Role;

/** Reads token use from a subagent's transcript. The format is the host's, and may change without notice. */
final class Transcript {
    private Transcript() {}

    /** Only these fields are bound; the parser skips the rest, however large. */
    record Line(@Nullable String type, @Nullable Message message) {}

    record Message(
            @Nullable String id,
            @Nullable String model,
            @Nullable JsonNode usage) {}

    /** Empty when the file is missing or not as expected: a guess would pass for a measurement. */
    static List<Tokens> tokens(Path file, Role role) {
        var byMessage = new HashMap<String, Tokens>();
        try (MappingIterator<Line> lines = Json.MAPPER.readerFor(Line.class).readValues(file.toFile())) {
            while (lines.hasNextValue()) {
                Line line = lines.nextValue();
                Message message = line.message();
                if (!"assistant".equals(line.type()) || (message != null && "<synthetic>".equals(message.model()))) {
                    continue;
                }
                JsonNode usage = message == null ? null : message.usage();
                if (message == null
                        || usage == null
                        || message.id() == null
                        || message.model() == null
                        || !usage.path("input_tokens").isIntegralNumber()
                        || !usage.path("output_tokens").isIntegralNumber()) {
                    return List.of();
                }
                // A message has a line for each of its blocks, and the last has the final count.
                byMessage.put(
                        message.id(),
                        new Tokens(
                                role,
                                message.model(),
                                usage.get("input_tokens").asLong(),
                                usage.get("output_tokens").asLong(),
                                usage.path("cache_creation_input_tokens").asLong(),
                                usage.path("cache_read_input_tokens").asLong()));
            }
        } catch (IOException | RuntimeException e) {
            return List.of();
        }
        return Tokens.sums(byMessage.values().stream());
    }
}
