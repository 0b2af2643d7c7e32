package sheldon.contract;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import sheldon.io.Frontmatter;
import sheldon.io.ParseException;
import sheldon.io.TextFiles;
import sheldon.io.Yaml;

/** Turns a contract's text into a contract and findings. It runs nothing. */
final class ContractReader {
    private static final Pattern STRAY =
            Pattern.compile("(?i)\\s*+(?:(?:-\\s++)?check|-\\s++id):\\s.*|(?:assertions|protect|scope):\\s*(?:\\[.*)?");
    private static final Pattern SENTENCE = Pattern.compile("(- )?[A-Z][a-z]");
    private static final Set<String> ASSERTION_KEYS = Set.of("check", "expect", "timeout", "on_fail", "manual");

    /** Earlier releases took these, and keys like them, for notes. A contract that has such a note stays valid. */
    private static final List<String> LATER_KEYS = List.of("review", "services", "probe_seconds", "hidden");

    private final LintFindings findings = new LintFindings();
    private final AssertionReader assertions = new AssertionReader(findings);
    private final Map<String, Integer> skillLines = new LinkedHashMap<>();
    private boolean hasFrontmatter;

    /** Empty where the text is too broken to hold a contract; the findings say why. */
    Optional<Contract> read(String text) {
        return findings.attempt(() -> {
            if (text.length() > TextFiles.MAX_BYTES) {
                throw new ParseException(
                        1, "the contract is over the limit of " + (TextFiles.MAX_BYTES >> 20) + " MB. Shorten it.");
            }
            Frontmatter front =
                    Frontmatter.of(text).orElseThrow(() -> new ParseException(1, "no frontmatter. " + remedy(text)));
            hasFrontmatter = true;
            refuseStrayKeys(front.above(), 1);
            refuseStrayKeys(front.body(), front.bodyLine());
            return contract(front);
        });
    }

    private static String remedy(String text) {
        if (text.stripLeading().startsWith("---\\n")) {
            return "The text has \\n in place of its line ends. Send real ones.";
        }
        return text.lines().limit(3).anyMatch(line -> line.matches("\\s+---\\s*"))
                ? "The `---` line is indented. Move the whole contract to the margin."
                : "Start with a line of `---`, then `assertions:` (each with id, description and check), then another `---`.";
    }

    private Contract contract(Frontmatter front) {
        var fields = YamlFields.parse(front.yaml(), front.line(), findings);
        fields.takeOut(
                        "review",
                        value -> !value.isText() || value.text().strip().contains(" "))
                .ifPresent(note -> warnOfNote(note, "is not one of never, signals or always"));
        fields.takeOut(
                        "services",
                        value -> !value.items().isEmpty()
                                && value.items().stream().allMatch(Yaml::isText))
                .ifPresent(note -> warnOfNote(note, "has no `name` and `run`"));
        var contract = new Contract(
                PathPatterns.read(fields, "scope"),
                PathPatterns.read(fields, "protect"),
                fields.get("setup", assertions::command).orElse(null),
                fields.list("skills", this::skill),
                fields.number("max_reworks", 0, Contract.MAX_REWORKS).orElse(null),
                fields.get("refactor", Yaml::flag).orElse(false),
                ServiceReader.read(fields, assertions),
                fields.get("review", value -> value.choice(ReviewRule.class)).orElse(ReviewRule.NEVER),
                ProbeRules.readSeconds(fields),
                assertions.read(fields));
        fields.unknown().forEach((key, value) -> {
            Optional<String> meant = LATER_KEYS.stream()
                    .filter(name -> Typos.isSlipFor(key, name))
                    .findFirst();
            if (fields.resembledKeys(key).anyMatch(name -> !LATER_KEYS.contains(name))
                    || ASSERTION_KEYS.contains(key)) {
                fields.refuse(value);
            } else {
                warnOfNote(
                        value,
                        "is not a key that Sheldon knows"
                                + meant.map(name -> name.equals("hidden")
                                                ? " outside an assertion"
                                                : " (`" + name + "` is)")
                                        .orElse(""));
            }
        });
        if (findings.errors().isEmpty() && contract.checks().stream().noneMatch(Assertion.Check::canBlock)) {
            findings.error(
                    fields.raw("assertions").map(Yaml::line).orElse(front.line()),
                    "no executable assertion can block a merge. Add one with a `check` and without `on_fail: warn`.");
        }
        return contract;
    }

    private void warnOfNote(Yaml note, String why) {
        findings.warn(note.line(), note.bad(why + ", and has no effect.").reason());
    }

    private String skill(Yaml item) {
        skillLines.put(item.text(), item.line());
        return item.text();
    }

    /** A second {@code ---} in the wrong place would turn the assertions after it into prose. */
    private void refuseStrayKeys(String prose, int firstLine) {
        boolean fenced = false;
        List<String> lines = prose.lines().toList();
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i);
            fenced ^= line.strip().startsWith("```") || line.strip().startsWith("~~~");
            if (!fenced
                    && STRAY.matcher(line).matches()
                    && !SENTENCE.matcher(line).lookingAt()) {
                findings.error(
                        firstLine + i,
                        "this line stands outside the frontmatter, where it has no effect. Move it"
                                + " between the `---` lines, or into a ``` block if it is an example.");
                return;
            }
        }
    }

    LintFindings findings() {
        return findings;
    }

    AssertionReader assertions() {
        return assertions;
    }

    Map<String, Integer> skillLines() {
        return skillLines;
    }

    boolean hasFrontmatter() {
        return hasFrontmatter;
    }
}
