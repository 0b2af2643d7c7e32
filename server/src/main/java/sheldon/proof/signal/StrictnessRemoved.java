package sheldon.proof.signal;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sheldon.git.Change;
import sheldon.io.DisplayText;
import sheldon.scan.Secrets;

/** Source lost a line that asked a linter, a type checker or the doctest runner to look at it. */
final class StrictnessRemoved implements SignalRule {
    private static final Pattern STRICT = Pattern.compile(
            "#!\\[(?:deny\\(|forbid\\(|doc ?= ?include_str!)|// ?@(?:ts-check|flow)\\b|# ?(?:(?:pyright|mypy): ?strict|typed: ?(?:true|strict))|#nullable enable");

    private final Map<String, Signal> lost = new LinkedHashMap<>();
    private final Set<String> gained = new HashSet<>();

    @Override
    public void removed(Change change, int line, String text) {
        Matcher found = STRICT.matcher(text);
        if (change.kind() == Change.Kind.MODIFIED && found.lookingAt() && FileKinds.isProductCode(change.path())) {
            lost.putIfAbsent(
                    change.path() + found.group(),
                    new Signal(
                            "suppression",
                            change.path(),
                            line,
                            "A line that had this file checked was removed: `"
                                    + DisplayText.line(Secrets.mask(text), 120)
                                    + "`. Put it back, or say why the checks are no weaker."));
        }
    }

    @Override
    public void added(Change change, int line, String text) {
        Matcher found = STRICT.matcher(text);
        if (found.lookingAt()) {
            gained.add(change.path() + found.group());
        }
    }

    @Override
    public List<Signal> signals(ChangedPaths changes) {
        lost.keySet().removeAll(gained);
        return List.copyOf(lost.values());
    }
}
