package sheldon.session;

import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import sheldon.io.DisplayText;
import sheldon.io.RefusalException;
import sheldon.mission.Missions;
import sheldon.mission.state.MissionSummary;

/** Finds the missions that a typed command means. It refuses where that is not clear. */
final class MissionChooser {
    private static final Pattern ID = Pattern.compile("(?i)0[0-9a-z]{3,25}");

    private final GuardedAction action;
    private final List<MissionSummary> candidates;

    MissionChooser(Missions missions, GuardedAction action) {
        this.action = action;
        this.candidates =
                missions.all().unfinished().stream().filter(action::appliesTo).toList();
    }

    /**
     * The ids, in order. Each word of an approval names a mission or an epic. The other commands take free text, which
     * may start with one id.
     *
     * @param own the missions of the conversation
     */
    List<String> choose(List<String> words, List<String> own) {
        List<String> names = action == GuardedAction.APPROVE
                ? words
                : words.stream()
                        .filter(word -> !word.startsWith("--"))
                        .limit(1)
                        .filter(ID.asMatchPredicate())
                        .toList();
        return (names.isEmpty() ? Stream.of(theOne(own)) : names.stream().flatMap(this::named))
                .map(MissionSummary::id)
                .distinct()
                .sorted()
                .toList();
    }

    private MissionSummary theOne(List<String> own) {
        List<MissionSummary> meant = candidates.size() == 1
                ? candidates
                : candidates.stream().filter(m -> own.contains(m.id())).toList();
        if (meant.size() == 1) {
            return meant.get(0);
        }
        if (candidates.isEmpty()) {
            throw new RefusalException("No mission " + action.condition + ". "
                    + (action == GuardedAction.APPROVE
                            ? "Start one with /sheldon:mission-new."
                            : "See /sheldon:mission-list."));
        }
        throw new RefusalException((action == GuardedAction.APPROVE
                        ? "Several missions wait for approval. Type the command again with the ids, or an epic's: "
                        : "It could mean several missions. Type the command again with one id: ")
                + DisplayText.list(candidates.stream()
                        .map(m -> m.id() + " (" + DisplayText.line(m.goal(), 50) + ")")
                        .toList())
                + ".");
    }

    private Stream<MissionSummary> named(String word) {
        Predicate<String> fits = id -> id.regionMatches(true, 0, word, 0, word.length());
        List<MissionSummary> ofEpic = candidates.stream()
                .filter(m -> action == GuardedAction.APPROVE
                        && m.epic() != null
                        && fits.test(m.epic().epicId()))
                .toList();
        List<MissionSummary> byId =
                candidates.stream().filter(m -> fits.test(m.id())).toList();
        long meanings = byId.size()
                + ofEpic.stream()
                        .map(m -> Objects.requireNonNull(m.epic()).epicId())
                        .distinct()
                        .count();
        if (meanings != 1) {
            String kind = action == GuardedAction.APPROVE ? "mission or epic" : "mission";
            throw new RefusalException("`" + DisplayText.line(word, 40) + "` names "
                    + (meanings == 0 ? "no " + kind + " that " + action.condition : "more than one " + kind)
                    + ". Type the command again with the whole id.");
        }
        return Stream.concat(ofEpic.stream(), byId.stream());
    }
}
