package sheldon.scan.audit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sheldon.io.DisplayText;

/**
 * What an audit found.
 *
 * @param notes what it did not look at
 */
public record AuditReport(AuditVerdict verdict, long files, long commits, List<Section> parts, List<String> notes) {
    /** How many errors of a part are shown to a person. */
    private static final int SHOWN = 50;
    /** A rule with more warnings than this in a part is shown as a count and a few examples. */
    private static final int GROUPED_ABOVE = 10;

    private static final int EXAMPLES = 3;

    /** One part. The counts are whole even where the list, which has errors first and then the rarest warnings, was cut. */
    public record Section(
            AuditCategory part,
            boolean ran,
            long errors,
            long warnings,
            Map<String, Long> warningsByRule,
            List<AuditFinding> findings) {
        AuditVerdict verdict() {
            return errors > 0 ? AuditVerdict.FAIL : warnings > 0 ? AuditVerdict.PASS_WITH_WARNINGS : AuditVerdict.PASS;
        }

        public String summary() {
            if (errors + warnings == 0) {
                return ran ? "clean" : "not run";
            }
            return Stream.of(
                            errors > 0 ? DisplayText.count(errors, "error") : "",
                            warnings > 0 ? DisplayText.count(warnings, "warning") : "")
                    .filter(count -> !count.isEmpty())
                    .collect(Collectors.joining(", "));
        }

        public List<AuditFinding> shown() {
            var shown = new ArrayList<>(findings.stream()
                    .filter(finding -> finding.level() == AuditFinding.Level.ERROR)
                    .limit(SHOWN)
                    .toList());
            warningsByRule.forEach((rule, count) -> findings.stream()
                    .filter(finding -> finding.level() == AuditFinding.Level.WARNING
                            && finding.rule().equals(rule))
                    .limit(count > GROUPED_ABOVE ? EXAMPLES : count)
                    .forEach(shown::add));
            return shown;
        }

        /** What to say under the findings that were shown. */
        public String advice() {
            long more = errors + warnings - shown().size();
            String groups = warningsByRule.entrySet().stream()
                    .filter(rule -> rule.getValue() > GROUPED_ABOVE)
                    .map(rule -> rule.getKey() + ": " + rule.getValue() + " in all. ")
                    .collect(Collectors.joining());
            return groups
                    + (more > 0
                            ? "And " + more + " more; --json lists " + (findings.size() - shown().size()) + " of them. "
                            : "")
                    + part.remedy();
        }
    }

    /** "12 files, 3 commits". */
    public String extent() {
        return DisplayText.count(files, "file") + ", " + DisplayText.count(commits, "commit");
    }

    /** The notes, and how to accept a finding if there is one. */
    public List<String> closing() {
        var lines = new ArrayList<>(notes);
        if (verdict != AuditVerdict.PASS) {
            lines.add(
                    "To accept a finding, list its fingerprint or its path under allow_secrets in .sheldon/config.yaml.");
        }
        return lines;
    }
}
