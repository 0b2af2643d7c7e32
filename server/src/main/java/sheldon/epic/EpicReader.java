package sheldon.epic;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheldon.io.Frontmatter;
import sheldon.io.ParseException;
import sheldon.io.RefusalException;
import sheldon.io.SheldonException;
import sheldon.io.Times;
import sheldon.io.Yaml;
import sheldon.io.YamlSentence;

/** Reads epic.md. People edit it, so whatever cannot be taken as they meant it is a {@link ParseException}. */
final class EpicReader {
    static final int VERSION = 1;
    private static final Set<String> PROSE = Set.of("rationale", "acceptance_sketch", "out_of_scope");

    private static final Map<String, String> KEYS_BY_LETTERS = Stream.of(
                    "created_at",
                    "acceptance_sketch",
                    "promoted_mission_id",
                    "depends_on",
                    "out_of_scope",
                    "rationale",
                    "status",
                    "tags")
            .collect(Collectors.toMap(EpicReader::letters, key -> key));

    private final Yaml mapping;
    private final Map<String, Yaml> fields;
    private final AtomicLong characters;

    private EpicReader(Yaml mapping, AtomicLong characters) {
        this.mapping = mapping;
        this.fields = mapping.entries();
        this.characters = characters;
        // An unknown key is carried along unread, which must not happen to one that was meant as Sheldon's.
        fields.forEach((key, value) -> {
            String meant = KEYS_BY_LETTERS.getOrDefault(letters(key), key);
            if (!meant.equals(key)) {
                throw value.bad("would be ignored. Spell it `" + meant + "`.");
            }
        });
    }

    private static String letters(String key) {
        return key.replaceAll("[^\\p{L}\\d]", "");
    }

    static Frontmatter frontmatter(String text) {
        return Frontmatter.of(text)
                .orElseThrow(() -> new ParseException(
                        1,
                        "there is no frontmatter. Start the file with a line of `---`, then `brief:` and `issues:`."));
    }

    /** The folder's name is the id, whatever the file says: a copied folder is a new epic. */
    static Epic read(String id, String text) {
        Frontmatter file = frontmatter(text);
        var epic = new EpicReader(file.parse(), new AtomicLong());
        if (epic.optional("format")
                .filter(format -> format.number(1, Integer.MAX_VALUE) > VERSION)
                .isPresent()) {
            throw epic.required("format").bad("shows that a newer Sheldon wrote this epic. Update the plugin.");
        }
        String brief = epic.text(epic.required("brief"), true);
        if (!epic.fields.containsKey("issues")) {
            throw epic.mapping.bad("has no `issues`. Add it, as `issues: []` if there are none.");
        }
        List<Issue> issues = epic.items("issues")
                .map(item -> new EpicReader(item, epic.characters).issue())
                .toList();
        try {
            return new Epic(id, brief, epic.time("created_at"), epic.text("language"), issues, file.body());
        } catch (RefusalException e) {
            throw new ParseException(epic.required("issues").line(), SheldonException.describe(e));
        }
    }

    private Issue issue() {
        String mission = text("promoted_mission_id");
        return new Issue(
                id(required("id")),
                text(required("title"), true),
                Objects.requireNonNullElse(text("rationale"), ""),
                texts("acceptance_sketch"),
                optional("status")
                        .map(status -> status.choice(Issue.Status.class))
                        .orElse(mission == null ? Issue.Status.PROPOSED : Issue.Status.PROMOTED),
                mission,
                items("depends_on").map(EpicReader::id).distinct().toList(),
                texts("out_of_scope"),
                texts("tags"),
                text("source"));
    }

    private static int id(Yaml value) {
        return (int) value.number(0, Issue.MAX_ID);
    }

    private Optional<Yaml> optional(String key) {
        return Optional.ofNullable(fields.get(key)).filter(value -> !value.isNull());
    }

    private Yaml required(String key) {
        return optional(key).orElseThrow(() -> mapping.bad("has no `" + key + "`. Add it."));
    }

    private @Nullable String text(String key) {
        return optional(key)
                .map(value -> text(value, PROSE.contains(key)))
                .filter(text -> !text.isEmpty())
                .orElse(null);
    }

    /** It stops early where aliases repeat a long text. */
    private String text(Yaml value, boolean isProse) {
        String text = (isProse ? YamlSentence.of(value) : value.text()).strip();
        if (characters.addAndGet(text.length()) > Epic.MAX_CHARACTERS) {
            throw value.bad("takes the epic over the limit of " + Epic.MAX_CHARACTERS + " characters. Split it.");
        }
        return text;
    }

    /** In the one spelling that sorts as text. */
    private @Nullable String time(String key) {
        return optional(key)
                .map(value -> Times.parse(value.text())
                        .map(Times::timestamp)
                        .orElseThrow(() -> value.bad("must be like 2026-01-31 or 2026-01-31T09:30:00Z.")))
                .orElse(null);
    }

    private Stream<Yaml> items(String key) {
        return optional(key).stream().flatMap(value -> value.items().stream());
    }

    private List<String> texts(String key) {
        return items(key)
                .map(value -> text(value, PROSE.contains(key)))
                .filter(text -> !text.isEmpty())
                .toList();
    }
}
