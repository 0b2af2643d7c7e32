package sheldon.tui;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sheldon.io.EnumNames;
import sheldon.io.Json;
import sheldon.io.Times;
import sheldon.mission.state.MissionList;
import sheldon.mission.state.MissionSummary;
import sheldon.mission.state.ShortIds;

/** Every card of a project at one moment, by column. */
public final class Board {
    private final Path root;
    private final List<Card> cards;
    private final Map<Column, List<Card>> columns;

    Board(Path root, List<Card> cards) {
        this.root = root;
        this.cards = cards;
        this.columns = cards.stream().collect(Collectors.groupingBy(Card::column));
    }

    /** Damage comes first. Unfinished missions keep the order of their creation, and the latest to end is on top. */
    static Board of(Path root, List<Card> proposed, MissionList listing, Map<String, String> running) {
        ShortIds ids = ShortIds.of(listing);
        var problems = new TreeMap<String, String>();
        listing.problems().forEach(problem -> problems.put(problem.missionId(), problem.message()));
        var missions = new ArrayList<Card>();
        Stream.concat(
                        listing.missions().stream()
                                .filter(mission -> !mission.phase().hasEnded())
                                .sorted(Comparator.comparing(MissionSummary::createdAt)
                                        .thenComparing(MissionSummary::id)),
                        listing.missions().stream()
                                .filter(mission -> mission.phase().hasEnded())
                                .sorted(Comparator.comparing(MissionSummary::updatedAt)
                                        .reversed()))
                .forEachOrdered(mission -> missions.add(new Card.OfMission(
                        mission, ids.cut(mission.id()), running.get(mission.id()), problems.remove(mission.id()))));
        var cards = new ArrayList<>(proposed);
        problems.forEach((id, message) ->
                cards.add(new Card.Damaged(id, ids.cut(id), "Mission " + ids.cut(id), Column.PLANNING, message)));
        cards.addAll(missions);
        return new Board(root, cards);
    }

    /** The board as a program would want it. */
    public ObjectNode json() {
        ObjectNode json = Json.object();
        for (Column column : Column.values()) {
            ArrayNode entries = json.putArray(EnumNames.of(column));
            for (Card card : in(column)) {
                if (card instanceof Card.OfMission shown) {
                    MissionSummary mission = shown.mission();
                    entries.addObject()
                            .put("id", mission.id())
                            .put("goal", mission.goal())
                            .put("phase", mission.phase().toString())
                            .put("queued", mission.queued())
                            .put("running", shown.running())
                            .put("updated_at", Times.timestamp(mission.updatedAt()));
                } else if (card instanceof Card.OfIssue shown) {
                    entries.addObject()
                            .put("epic_id", shown.epic().id())
                            .put("issue_id", shown.issue().id())
                            .put("title", shown.title());
                }
            }
        }
        problems().forEach(json.putArray("problems")::add);
        return json;
    }

    /** What cannot be read, each with its remedy. */
    public List<String> problems() {
        return cards.stream()
                .filter(card -> card.badge() == Badge.DAMAGED)
                .map(Card::note)
                .toList();
    }

    /** The board as plain text, with nothing selected. */
    public List<String> snapshot(int width, Instant now) {
        return BoardView.snapshot(this, width, now).stream()
                .map(line -> line.plain().stripTrailing())
                .toList();
    }

    Path root() {
        return root;
    }

    List<Card> cards() {
        return cards;
    }

    List<Card> in(Column column) {
        return columns.getOrDefault(column, List.of());
    }

    Optional<Card> find(String key) {
        return cards.stream().filter(card -> card.key().equals(key)).findFirst();
    }

    /** The cards whose id, title or badge holds these words, in any letter case. */
    Board matching(String words) {
        String wanted = words.toLowerCase(Locale.ROOT);
        return words.isEmpty()
                ? this
                : new Board(
                        root,
                        cards.stream()
                                .filter(card -> (card.key() + " " + card.title() + " " + card.badge().label)
                                        .toLowerCase(Locale.ROOT)
                                        .contains(wanted))
                                .toList());
    }
}
