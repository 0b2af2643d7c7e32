package sheldon.scan.audit;

import java.util.List;
import java.util.function.BiConsumer;
import sheldon.io.EnumNames;
import sheldon.scan.Keywords;
import sheldon.scan.Secret;
import sheldon.scan.Secrets;

/** Applies the gate's rules and the audit's own to a name or a line, for the files and the history alike. */
final class Detector {
    private static final Keywords<PrivacyRule> TRACES =
            new Keywords<>(List.of(PrivacyRule.values()), PrivacyRule::keywords);

    private final Secrets secrets;
    private final BiConsumer<AuditCategory, AuditFinding> found;
    private String keyFile = "";
    private int keyLine;

    Detector(Secrets secrets, BiConsumer<AuditCategory, AuditFinding> found) {
        this.secrets = secrets;
        this.found = found;
    }

    void name(String file) {
        secrets.inName(file)
                .ifPresentOrElse(
                        secret -> found.accept(
                                AuditCategory.DANGEROUS_FILES, AuditFinding.of(secret, AuditFinding.Level.ERROR)),
                        () -> RiskyFile.of(file)
                                .ifPresent(kind -> warn(AuditCategory.DANGEROUS_FILES, id(kind), file, 0, "", file)));
        secrets(file, 0, file);
    }

    void line(String file, int line, String text) {
        secrets(file, line, text);
        TRACES.find(text, (trace, start) -> {
            trace.at(text, start)
                    .ifPresent(value -> warn(trace.part(), id(trace), file, line, Secrets.preview(value), value));
            return start;
        });
    }

    void secrets(String file, int line, String text) {
        for (Secret secret : secrets.inLine(file, line, text)) {
            // A key's header and the first line of its body are one finding.
            boolean sameKey = secret.rule().equals("private-key-body") && file.equals(keyFile) && line == keyLine + 1;
            if (secret.rule().equals("private-key")) {
                keyFile = file;
                keyLine = line;
            }
            if (!sameKey) {
                found.accept(AuditCategory.SECRETS, AuditFinding.of(secret, AuditFinding.Level.ERROR));
            }
        }
    }

    /** A gap in the audit is a warning, so that PASS means that everything was read. */
    void unread(AuditCategory part, String rule, String file) {
        warn(part, rule, file, 0, "", rule + " " + file);
    }

    private void warn(AuditCategory part, String rule, String file, int line, String preview, String value) {
        secrets.unlessAllowed(rule, file, line, preview, value)
                .ifPresent(secret -> found.accept(part, AuditFinding.of(secret, AuditFinding.Level.WARNING)));
    }

    private static String id(Enum<?> rule) {
        return EnumNames.of(rule).replace('_', '-');
    }
}
