package sheldon.mission.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Optional;
import sheldon.io.Disk;
import sheldon.io.EnvironmentException;
import sheldon.io.Json;
import sheldon.io.ParseException;

/** JSON in Base64, so that a search through the git folder does not come upon a hidden check. It is no encryption. */
public final class EncodedJson {
    private EncodedJson() {}

    public static void write(Path file, Object value, boolean encoded) {
        String json = Json.compact(value);
        Disk.write(file, encoded ? Base64.getEncoder().encodeToString(json.getBytes(UTF_8)) : json);
    }

    /** Reads plain JSON too. */
    static <T> Optional<T> read(Path file, Class<T> type) {
        try {
            byte[] bytes = Files.readAllBytes(file);
            return bytes.length == 0 || bytes[0] == '{'
                    ? Json.read(file, type)
                    : Optional.of(Json.parse(new String(Base64.getDecoder().decode(bytes), UTF_8), type));
        } catch (NoSuchFileException e) {
            return Optional.empty();
        } catch (IllegalArgumentException e) {
            throw new ParseException(1, "it is damaged").in(file);
        } catch (IOException e) {
            throw EnvironmentException.of("read", file, e);
        }
    }

    /** Empty too where it is damaged. */
    public static <T> Optional<T> readIfSound(Path file, Class<T> type) {
        try {
            return read(file, type);
        } catch (ParseException e) {
            return Optional.empty();
        }
    }
}
