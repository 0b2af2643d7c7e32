package sheldon.scan.audit;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Collects findings in bounded memory: all are counted, and the first of each part and level are kept. */
final class FindingCollector {
    private static final int KEPT = 1000;
    private static final int REMEMBERED = 100_000;

    /** Each rule's warnings have a shelf of their own, so that a common one crowds out no other. Errors share one. */
    private record Shelf(AuditCategory part, AuditFinding.Level level, String rule) {}

    private final Map<Shelf, Set<AuditFinding>> kept = new LinkedHashMap<>();
    private final Map<Shelf, Long> counts = new HashMap<>();
    private final Set<String> values = new HashSet<>();
    private final Set<String> valuesInHistory = new HashSet<>();

    void add(AuditCategory part, AuditFinding finding) {
        var shelf = new Shelf(part, finding.level(), finding.level() == AuditFinding.Level.ERROR ? "" : finding.rule());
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
        var errors = new Shelf(part, AuditFinding.Level.ERROR, "");
        List<Shelf> warnings = kept.keySet().stream()
                .filter(shelf -> shelf.part() == part && !shelf.equals(errors))
                .sorted(Comparator.comparingLong(this::count))
                .toList();
        var byRule = new LinkedHashMap<String, Long>();
        warnings.forEach(shelf -> byRule.put(shelf.rule(), count(shelf)));
        return new AuditReport.Section(
                part,
                ran,
                count(errors),
                warnings.stream().mapToLong(this::count).sum(),
                byRule,
                Stream.concat(Stream.of(errors), warnings.stream())
                        .flatMap(shelf -> kept.getOrDefault(shelf, Set.of()).stream())
                        .toList());
    }

    private long count(Shelf shelf) {
        return counts.getOrDefault(shelf, 0L);
    }

    private static boolean isNew(Set<String> seen, AuditFinding finding) {
        return seen.size() < REMEMBERED ? seen.add(finding.fingerprint()) : !seen.contains(finding.fingerprint());
    }
}
