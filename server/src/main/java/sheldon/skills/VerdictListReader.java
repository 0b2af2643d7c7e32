package sheldon.skills;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import sheldon.io.DisplayText;
import sheldon.io.ParseException;
import sheldon.io.Times;
import sheldon.io.Yaml;
import sheldon.io.YamlSentence;

/** Reads a judge's answer: a YAML or JSON list of verdicts. One bad item refuses them all. */
final class VerdictListReader {
    private static final int MIN_REASON = 20;
    private static final int MAX_REASON = 2000;
    private static final List<String> KEYS = List.of("name", "hash", "verdict", "into", "reason");

    private VerdictListReader() {}

    static Map<Skill, Judgement> parse(String text, SkillFinder catalog) {
        Yaml list = Yaml.parse(text, 1);
        if (!list.isList() || list.items().isEmpty()) {
            throw new ParseException(1, "expected a list of verdicts, each with name, hash, verdict and reason.");
        }
        var judged = new LinkedHashMap<Skill, Judgement>();
        for (Yaml item : list.items()) {
            item.entries().forEach((key, value) -> {
                if (!KEYS.contains(key)) {
                    throw value.bad("is not one of " + DisplayText.list(KEYS) + ". Move its text into the reason.");
                }
            });
            Skill skill = installed(field(item, "name"), catalog);
            if (judged.put(skill, judgement(item, skill, catalog)) != null) {
                throw new ParseException(item.line(), skill.name() + " is judged twice. Keep one verdict.");
            }
        }
        return judged;
    }

    private static Judgement judgement(Yaml item, Skill skill, SkillFinder catalog) {
        Yaml hash = field(item, "hash");
        if (!hash.text().equals(SkillText.read(skill.file()).hash())) {
            throw hash.bad("is not that of " + skill.name() + " as it is now. Scan again, and judge the current text.");
        }
        SkillVerdict verdict = field(item, "verdict").choice(SkillVerdict.class);
        Yaml into = item.entries().get("into");
        if (verdict != SkillVerdict.MERGE && into != null && !into.isNull()) {
            throw into.bad("goes only with the verdict merge. Remove it, or change the verdict.");
        }
        Skill target = verdict == SkillVerdict.MERGE ? installed(field(item, "into"), catalog) : null;
        if (skill.equals(target)) {
            throw field(item, "into").bad("names the skill itself. Name the one that should take it in.");
        }
        return new Judgement(
                hash.text(),
                verdict,
                target == null ? null : target.name(),
                reason(field(item, "reason")),
                Times.now(),
                false);
    }

    private static String reason(Yaml value) {
        String reason = YamlSentence.of(value).strip();
        if (reason.length() < MIN_REASON || reason.length() > MAX_REASON) {
            throw value.bad(
                    "must stand alone: give the evidence in " + MIN_REASON + " to " + MAX_REASON + " characters.");
        }
        return reason;
    }

    private static Skill installed(Yaml name, SkillFinder catalog) {
        return catalog.find(name.text())
                .orElseThrow(() -> name.bad("is " + DisplayText.line(name.text(), 80)
                        + ", which is not installed. Use a name that `sheldon skills scan` prints."));
    }

    private static Yaml field(Yaml item, String key) {
        Yaml value = item.entries().get(key);
        if (value == null || value.isNull()) {
            throw new ParseException(item.line(), "this verdict has no `" + key + "`. Add it.");
        }
        return value;
    }
}
