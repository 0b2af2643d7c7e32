package sheldon.report;

import java.util.function.Supplier;
import sheldon.io.Failure;

/** One thing that the doctor looked at. The fix is empty where all is well. */
public record Checkup(Status status, String name, String detail, String fix) {
    /** A warning leaves Sheldon usable; a failure does not. */
    public enum Status {
        OK,
        WARN,
        FAIL
    }

    static Checkup ok(String name, String detail) {
        return new Checkup(Status.OK, name, detail, "");
    }

    static Checkup warn(String name, String detail, String fix) {
        return new Checkup(Status.WARN, name, detail, fix);
    }

    static Checkup fail(String name, String detail, String fix) {
        return new Checkup(Status.FAIL, name, detail, fix);
    }

    /** A check that cannot be made is a failed check, and the others still run. */
    static Checkup attempt(String name, String fix, Supplier<Checkup> check) {
        try {
            return check.get();
        } catch (Failure e) {
            return fail(name, Failure.describe(e), fix);
        }
    }
}
