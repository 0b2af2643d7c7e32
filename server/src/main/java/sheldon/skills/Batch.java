package sheldon.skills;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import sheldon.io.BadText;
import sheldon.io.Ids;
import sheldon.io.Prose;
import sheldon.io.Words;
import sheldon.io.Yaml;

/** Reads a judge's answer: a YAML or JSON list of verdicts. One bad item refuses them all. */
final class Batch {
    private static final int MIN_REASON = 20;
    private static final int MAX_REASON = 2000;
    private static final List<String> KEYS = List.of("name", "hash", "verdict", "into", "reason");

    private Batch() {}

    static Map<Skill, Judgement> parse(String text, Catalog catalog) {
        Yaml list = Yaml.parse(text, 1);
        if (!list.isList() || list.items().isEmpty()) {
            throw new BadText(1, "expected a list of verdicts, each with name, hash, verdict and reason.");
        }
        var judged = new LinkedHashMap<Skill, Judgement>();
        for (Yaml item : list.items()) {
            item.entries().forEach((key, value) -> {
                if (!KEYS.contains(key)) {
                    throw value.bad("is not one of " + Words.list(KEYS) + ". Move its text into the reason.");
                }
            });
            Skill skill = installed(field(item, "name"), catalog);
            if (judged.put(skill, judgement(item, skill, catalog)) != null) {
                throw new BadText(item.line(), skill.name() + " is judged twice. Keep one verdict.");
            }
        }
        return judged;
    }

    private static Judgement judgement(Yaml item, Skill skill, Catalog catalog) {
        Yaml hash = field(item, "hash");
        if (!hash.text().equals(SkillText.read(skill.file()).hash())) {
            throw hash.bad("is not that of " + skill.name() + " as it is now. Scan again, and judge the current text.");
        }
        Verdict verdict = field(item, "verdict").choice(Verdict.class);
        Yaml into = item.entries().get("into");
        if (verdict != Verdict.MERGE && into != null && !into.isNull()) {
            throw into.bad("goes only with the verdict merge. Remove it, or change the verdict.");
        }
        Skill target = verdict == Verdict.MERGE ? installed(field(item, "into"), catalog) : null;
        if (skill.equals(target)) {
            throw field(item, "into").bad("names the skill itself. Name the one that should take it in.");
        }
        return new Judgement(
                hash.text(),
                verdict,
                target == null ? null : target.name(),
                reason(field(item, "reason")),
                Ids.now(),
                false);
    }

    private static String reason(Yaml value) {
        String reason = Prose.of(value).strip();
        if (reason.length() < MIN_REASON || reason.length() > MAX_REASON) {
            throw value.bad(
                    "must stand alone: give the evidence in " + MIN_REASON + " to " + MAX_REASON + " characters.");
        }
        return reason;
    }

    private static Skill installed(Yaml name, Catalog catalog) {
        return catalog.find(name.text())
                .orElseThrow(() -> name.bad("is " + Words.line(name.text(), 80)
                        + ", which is not installed. Use a name that `sheldon skills scan` prints."));
    }

    private static Yaml field(Yaml item, String key) {
        Yaml value = item.entries().get(key);
        if (value == null || value.isNull()) {
            throw new BadText(item.line(), "this verdict has no `" + key + "`. Add it.");
        }
        return value;
    }
}
