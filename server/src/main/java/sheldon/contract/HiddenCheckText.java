package sheldon.contract;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.yaml.snakeyaml.error.Mark;
import sheldon.io.Frontmatter;
import sheldon.io.Json;
import sheldon.io.ParseException;
import sheldon.io.Yaml;
import sheldon.io.YamlSentence;

/**
 * Takes hidden checks out of a contract's text, and puts them back. What stands for one is a stub: its id, its description
 * and {@code hidden: true}. All other text stays as it was written.
 */
public final class HiddenCheckText {
    private HiddenCheckText() {}

    /** An assertion with {@code hidden: true}, and where it stands in the contract. */
    private record Item(String id, Map<String, Yaml> keys, int start, int column, String source) {}

    public static String conceal(String contract, Set<String> ids) {
        return replace(contract, item -> ids.contains(item.id()) ? stub(item) : item.source());
    }

    /** Fills each stub from an earlier, whole contract. A stub that it has no check for stays, and the linter refuses it. */
    public static String restore(String contract, String earlier) {
        Map<String, Item> whole =
                items(earlier).stream().collect(Collectors.toMap(Item::id, item -> item, (first, second) -> first));
        return replace(contract, item -> {
            Item original = whole.get(item.id());
            return original == null || item.keys().containsKey("check")
                    ? item.source()
                    : indent(original, item.column());
        });
    }

    /** For the linter: each of these stubs gets a command in place of its mark, so that every line keeps its number. */
    public static String withStandIns(String contract, Set<String> ids) {
        return replace(
                contract,
                item -> ids.contains(item.id()) && !item.keys().containsKey("check")
                        ? item.source().replaceFirst("hidden: true(?=}?$)", "check: hidden-check-" + item.start())
                        : item.source());
    }

    private static String stub(Item item) {
        Yaml description = item.keys().get("description");
        List<String> keys = List.of(
                "id: " + item.id(),
                "description: "
                        + Json.compact(
                                description == null
                                        ? ""
                                        : YamlSentence.of(description).strip()),
                "hidden: true");
        return item.source().startsWith("{")
                ? "{" + String.join(", ", keys) + "}"
                : String.join("\n" + " ".repeat(item.column()), keys);
    }

    private static String indent(Item item, int column) {
        return column == item.column()
                ? item.source()
                : item.source().replace("\n" + " ".repeat(item.column()), "\n" + " ".repeat(column));
    }

    private static String replace(String contract, Function<Item, String> replacement) {
        var text = new StringBuilder();
        int done = 0;
        for (Item item : items(contract)) {
            // An alias has the place of its anchor, which may come earlier.
            if (item.start() >= done) {
                text.append(contract, done, item.start()).append(replacement.apply(item));
                done = item.start() + item.source().length();
            }
        }
        return text.append(contract, done, contract.length()).toString();
    }

    /** None where the text does not parse: the linter says why. */
    private static List<Item> items(String contract) {
        try {
            Optional<Frontmatter> front = Frontmatter.of(contract);
            Yaml assertions = front.map(found -> found.parse().entries().get("assertions"))
                    .orElse(null);
            if (assertions == null) {
                return List.of();
            }
            int yamlStart = contract.indexOf('\n', front.orElseThrow().above().length()) + 1;
            var items = new ArrayList<Item>();
            for (Yaml assertion : assertions.items()) {
                Map<String, Yaml> keys = assertion.entries();
                Yaml id = keys.get("id");
                Yaml hidden = keys.get("hidden");
                if (id != null && hidden != null && !hidden.isNull() && hidden.flag()) {
                    Mark start = assertion.node().getStartMark();
                    items.add(new Item(
                            id.text(),
                            keys,
                            contract.offsetByCodePoints(yamlStart, start.getIndex()),
                            start.getColumn(),
                            assertion.source().stripTrailing()));
                }
            }
            return items;
        } catch (ParseException e) {
            return List.of();
        }
    }
}
