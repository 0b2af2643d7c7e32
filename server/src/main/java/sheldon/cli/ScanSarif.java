package sheldon.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.URLEncoder;
import java.util.HashSet;
import sheldon.app.Sheldon;
import sheldon.io.EnumNames;
import sheldon.io.Json;
import sheldon.scan.audit.AuditCategory;
import sheldon.scan.audit.AuditFinding;
import sheldon.scan.audit.AuditReport;

/** An audit's report as SARIF 2.1.0, which code-scanning services read. */
final class ScanSarif {
    private ScanSarif() {}

    static JsonNode of(AuditReport report) {
        ObjectNode sarif = Json.object()
                .put("$schema", "https://json.schemastore.org/sarif-2.1.0.json")
                .put("version", "2.1.0");
        ObjectNode run = sarif.putArray("runs").addObject();
        ArrayNode rules = run.putObject("tool")
                .putObject("driver")
                .put("name", "sheldon")
                .put("version", Sheldon.version())
                .putArray("rules");
        ArrayNode results = run.putArray("results");
        ArrayNode notes = run.putArray("invocations")
                .addObject()
                .put("executionSuccessful", true)
                .putArray("toolExecutionNotifications");
        var named = new HashSet<String>();
        for (AuditReport.Section part : report.parts()) {
            for (AuditFinding finding : part.findings()) {
                if (named.add(finding.rule())) {
                    rules.addObject().put("id", finding.rule());
                }
                result(results.addObject(), part.part(), finding);
            }
            if (part.findings().size() < part.errors() + part.warnings()) {
                note(
                        notes,
                        part.part().title() + " has " + part.summary() + "; "
                                + part.findings().size() + " are listed.");
            }
        }
        report.notes().forEach(text -> note(notes, text));
        run.putObject("properties").put("verdict", report.verdict().label());
        return sarif;
    }

    private static void result(ObjectNode result, AuditCategory part, AuditFinding finding) {
        result.put("ruleId", finding.rule()).put("level", EnumNames.of(finding.level()));
        result.putObject("message")
                .put(
                        "text",
                        (finding.rule() + " " + finding.preview()).strip() + " at " + finding.place() + ". "
                                + part.remedy());
        result.putObject("partialFingerprints").put("sheldonValue/v1", finding.fingerprint());
        // GitHub refuses a result with no location, and a commit's message has no file.
        String file = finding.file().isEmpty() ? ".git" : finding.file();
        ObjectNode place = result.putArray("locations").addObject().putObject("physicalLocation");
        place.putObject("artifactLocation")
                .put("uri", URLEncoder.encode(file, UTF_8).replace("+", "%20").replace("%2F", "/"));
        if (finding.line() > 0) {
            place.putObject("region").put("startLine", finding.line());
        }
    }

    private static void note(ArrayNode notes, String text) {
        notes.addObject().put("level", "note").putObject("message").put("text", text);
    }
}
