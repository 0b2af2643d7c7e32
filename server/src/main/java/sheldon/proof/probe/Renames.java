package sheldon.proof.probe;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import sheldon.proof.source.Body;
import sheldon.proof.source.CodeFile;

/**
 * The names that the work changed and did nothing else with. A name counts only where its declaration changed with it:
 * a call of {@code max} in place of {@code min} is no rename.
 */
final class Renames {
    private static final Pattern NAME = Pattern.compile("[\\p{L}_$][\\p{L}\\p{N}_$]*");

    private final Map<String, String> newNames = new HashMap<>();

    void learn(CodeFile base, CodeFile work) {
        for (Hunk hunk : hunks(base, work)) {
            boolean aligned = hunk.removed().size() == hunk.added().size();
            for (int i = 0; aligned && i < hunk.added().size(); i++) {
                learn(base, hunk.removed().get(i), work, hunk.added().get(i));
            }
            if (!aligned) {
                hunk.editedLines()
                        .forEach(pair -> learn(
                                base, pair.removed().get(0), work, pair.added().get(0)));
            }
        }
    }

    private void learn(CodeFile base, CodeLine old, CodeFile work, CodeLine now) {
        if (old.words().size() != now.words().size()) {
            return;
        }
        var found = new HashMap<String, String>();
        for (int i = 0; i < old.words().size(); i++) {
            String from = old.words().get(i);
            String to = now.words().get(i);
            if (!from.equals(to) && !(CodeLine.isName(from) && CodeLine.isName(to))) {
                return;
            }
            if (!from.equals(to)
                    && old.declares(i)
                    && now.declares(i)
                    && !isUsedNear(work, now, from)
                    && !isUsedNear(base, old, to)) {
                found.put(from, to);
            }
        }
        newNames.putAll(found);
    }

    /** Whether the function around the line holds the name, or the file does where there is no function. */
    private static boolean isUsedNear(CodeFile file, CodeLine line, String name) {
        String scope = file.statements()
                .filter(statement -> statement.bodies.stream().anyMatch(body -> body.kind == Body.Kind.FUNCTION))
                .filter(function ->
                        file.lineOf(function.start) <= line.number() && line.number() <= file.lineOf(function.end()))
                .reduce((outer, inner) -> inner)
                .map(file::code)
                .orElse(file.mask);
        return Pattern.compile("(?<![\\w$])" + Pattern.quote(name) + "(?![\\w$])")
                .matcher(scope)
                .find();
    }

    /** The base with the new names on its changed lines, so that what differs then is more than a name. */
    CodeFile applyTo(CodeFile base, CodeFile work) {
        if (newNames.isEmpty()) {
            return base;
        }
        Set<Integer> changed = hunks(base, work).stream()
                .flatMap(hunk -> hunk.removed().stream())
                .map(CodeLine::number)
                .collect(Collectors.toSet());
        Matcher names = NAME.matcher(base.text);
        return new CodeFile(base.language, names.replaceAll(name -> {
            boolean isCode = base.mask.charAt(name.start()) != '"' || base.text.startsWith("{", name.start() - 1);
            boolean renamed = isCode && changed.contains(base.lineOf(name.start()));
            return Matcher.quoteReplacement(renamed ? newNames.getOrDefault(name.group(), name.group()) : name.group());
        }));
    }

    private static List<Hunk> hunks(CodeFile base, CodeFile work) {
        return Hunk.between(
                CodeLine.of(base, statement -> statement.purpose().isQuiet()),
                CodeLine.of(work, statement -> statement.purpose().isQuiet()));
    }
}
