package sheldon.cli;

import java.util.ArrayList;
import java.util.List;
import sheldon.io.EnumNames;
import sheldon.scan.audit.AuditReport;

/** An audit's report for an issue or a pull request. */
final class ScanMarkdown {
    private ScanMarkdown() {}

    static String of(AuditReport report) {
        var lines = new ArrayList<>(List.of(
                "# Release audit: " + report.verdict().label(),
                "",
                report.extent() + ".",
                "",
                "| Part | Result |",
                "| --- | --- |"));
        report.parts().forEach(part -> lines.add(row(part.part().title(), part.summary())));
        for (AuditReport.Section part : report.parts()) {
            if (!part.findings().isEmpty()) {
                lines.addAll(List.of("", "## " + part.part().title(), ""));
                lines.add(row("Level", "Where", "Rule", "Value", "Fingerprint"));
                lines.add(row("---", "---", "---", "---", "---"));
                part.shown()
                        .forEach(finding -> lines.add(row(
                                EnumNames.of(finding.level()),
                                plain(finding.place()),
                                finding.rule(),
                                plain(finding.preview()),
                                "`" + finding.fingerprint() + "`")));
                lines.addAll(List.of("", part.advice()));
            }
        }
        report.closing().forEach(note -> lines.addAll(List.of("", plain(note))));
        return String.join("\n", lines);
    }

    private static String row(String... cells) {
        return "| " + String.join(" | ", cells) + " |";
    }

    /** A file's name stays text, whatever marks it holds. */
    private static String plain(String text) {
        return text.replace('\n', ' ').replaceAll("[\\\\`*\\[\\]<>|&~]|(?<![A-Za-z0-9])_|_(?![A-Za-z0-9])", "\\\\$0");
    }
}
