package sheldon.proof;

import java.util.List;

/**
 * What people and agents added to the server's own evidence.
 *
 * @param requests what the person asked for after approval, oldest first
 * @param caveats what the Validator doubts, although it passed the work
 * @param accepted whether the person accepted the validated commit
 * @param validatorSkipped whether the server passed the work by itself, under {@code validator: on_signal}
 */
public record SignOff(List<String> requests, List<String> caveats, boolean accepted, boolean validatorSkipped) {
    public static final String NO_VALIDATOR = "No Validator ran: the checks and probes raised no signal.";
    public static final String ACCEPTED = "The person accepted this work.";
    public static final SignOff NONE = new SignOff(List.of(), List.of(), false, false);
}
