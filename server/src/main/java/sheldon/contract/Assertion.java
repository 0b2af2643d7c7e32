package sheldon.contract;

import org.jspecify.annotations.Nullable;

/**
 * One claim of a contract.
 *
 * @param check the command, or null where the Validator judges the claim
 * @param expect a pattern that the command's output must match as well
 * @param timeout in seconds
 */
public record Assertion(
        String id,
        String description,
        @Nullable String check,
        @Nullable String expect,
        int timeout,
        OnFail onFail) {
    public static final int DEFAULT_TIMEOUT = 60;
    public static final int MAX_TIMEOUT = 3600;

    /** What a red check costs. */
    public enum OnFail {
        REWORK,
        WARN,
        ABORT
    }

    public boolean isManual() {
        return check == null;
    }

    /** Whether it stops a merge by being red. */
    public boolean canBlock() {
        return check != null && onFail != OnFail.WARN;
    }
}
