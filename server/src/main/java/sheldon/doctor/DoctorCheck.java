package sheldon.doctor;

import java.util.function.Supplier;
import sheldon.io.SheldonException;

/** One thing that the doctor looked at. The fix is empty where all is well. */
public record DoctorCheck(Status status, String name, String detail, String fix) {
    /** A warning leaves Sheldon usable; a failure does not. */
    public enum Status {
        OK,
        WARN,
        FAIL
    }

    static DoctorCheck ok(String name, String detail) {
        return new DoctorCheck(Status.OK, name, detail, "");
    }

    static DoctorCheck warn(String name, String detail, String fix) {
        return new DoctorCheck(Status.WARN, name, detail, fix);
    }

    static DoctorCheck fail(String name, String detail, String fix) {
        return new DoctorCheck(Status.FAIL, name, detail, fix);
    }

    /** A check that cannot be made is a failed check, and the others still run. */
    static DoctorCheck attempt(String name, String fix, Supplier<DoctorCheck> check) {
        try {
            return check.get();
        } catch (SheldonException e) {
            return fail(name, SheldonException.describe(e), fix);
        }
    }
}
