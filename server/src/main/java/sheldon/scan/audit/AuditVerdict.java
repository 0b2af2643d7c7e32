package sheldon.scan.audit;

import com.fasterxml.jackson.annotation.JsonValue;

/** From best to worst. */
public enum AuditVerdict {
    PASS,
    PASS_WITH_WARNINGS,
    FAIL;

    @JsonValue
    public String label() {
        return name().replace('_', ' ');
    }
}
