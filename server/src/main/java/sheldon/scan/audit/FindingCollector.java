package sheldon.scan.audit;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Collects findings in bounded memory: all are counted, and the first of each part and level are kept. */
final class FindingCollector {
    private static final int KEPT = 1000;
    private static final int REMEMBERED = 100_000;

    private record Shelf(AuditCategory part, AuditFinding.Level level) {}

    private final Map<Shelf, Set<AuditFinding>> kept = new HashMap<>();
    private final Map<Shelf, Long> counts = new HashMap<>();
    private final Set<String> values = new HashSet<>();
    private final Set<String> valuesInHistory = new HashSet<>();

    void add(AuditCategory part, AuditFinding finding) {
        var shelf = new Shelf(part, finding.level());
        Set<AuditFinding> findings = kept.computeIfAbsent(shelf, unused -> new LinkedHashSet<>());
        if (!findings.contains(finding)) {
            counts.merge(shelf, 1L, Long::sum);
            if (findings.size() < KEPT) {
                findings.add(finding);
            }
        }
        isNew(values, finding);
    }

    /** Each value once. A warning that the files gave is not repeated; an error is, since it needs another remedy. */
    void addFromHistory(AuditFinding finding) {
        if ((finding.level() == AuditFinding.Level.ERROR || !values.contains(finding.fingerprint()))
                && isNew(valuesInHistory, finding)) {
            add(AuditCategory.HISTORY, finding);
        }
    }

    AuditReport.Section section(AuditCategory part, boolean ran) {
        var errors = new Shelf(part, AuditFinding.Level.ERROR);
        var warnings = new Shelf(part, AuditFinding.Level.WARNING);
        return new AuditReport.Section(
                part,
                ran,
                counts.getOrDefault(errors, 0L),
                counts.getOrDefault(warnings, 0L),
                Stream.of(errors, warnings)
                        .flatMap(shelf -> kept.getOrDefault(shelf, Set.of()).stream())
                        .toList());
    }

    private static boolean isNew(Set<String> seen, AuditFinding finding) {
        return seen.size() < REMEMBERED ? seen.add(finding.fingerprint()) : !seen.contains(finding.fingerprint());
    }
}
