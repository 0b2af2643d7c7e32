package sheldon.scan.audit;

import org.jspecify.annotations.Nullable;
import sheldon.io.DisplayText;
import sheldon.scan.Secret;
import sheldon.scan.Secrets;

/**
 * One thing that should perhaps not be public.
 *
 * @param file empty for what stands in a commit or a tag itself
 * @param line 0 for a whole file
 * @param commit in the history, the commit or tag that first held it
 * @param preview a value's first characters, a variable's name, or empty
 * @param fingerprint the {@code allow_secrets} entry that lets it pass
 */
public record AuditFinding(
        String rule,
        Level level,
        String file,
        int line,
        @Nullable String commit,
        String preview,
        String fingerprint) {
    /** An error fails the audit; a warning asks a person to look. */
    public enum Level {
        ERROR,
        WARNING
    }

    static AuditFinding of(Secret secret, Level level) {
        return new AuditFinding(
                secret.rule(),
                level,
                Secrets.mask(secret.file()),
                secret.line(),
                null,
                secret.preview().isEmpty() ? "" : secret.preview() + "…",
                secret.fingerprint());
    }

    AuditFinding in(String hash) {
        return new AuditFinding(rule, level, file, line, hash, preview, fingerprint);
    }

    AuditFinding showing(String text) {
        return new AuditFinding(rule, level, file, line, commit, text, fingerprint);
    }

    /** {@code file:line}, after {@code commit:} in the history, as {@code git show} takes it. */
    public String place() {
        String where = DisplayText.visible(file).replace("\n", "\\n") + (line > 0 ? ":" + line : "");
        return commit == null
                ? where
                : commit.substring(0, 10) + (file.isEmpty() ? " (message or author)" : ":" + where);
    }
}
