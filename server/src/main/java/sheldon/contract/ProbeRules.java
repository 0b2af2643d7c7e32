package sheldon.contract;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import sheldon.io.DisplayText;

/**
 * What a config says about probes.
 *
 * @param seconds {@code probe_seconds}; null for the default
 * @param exclude {@code probe_exclude}: patterns of the files that no probe changes
 */
public record ProbeRules(@Nullable Integer seconds, List<String> exclude) {
    static final ProbeRules DEFAULT = new ProbeRules(null, List.of());

    private static final int TIMES_THE_GREEN_RUN = 3;
    private static final int LEAST_DEFAULT = 30;
    private static final int MOST_DEFAULT = 600;

    static ProbeRules read(YamlFields fields) {
        return new ProbeRules(readSeconds(fields), PathPatterns.read(fields, "probe_exclude"));
    }

    static @Nullable Integer readSeconds(YamlFields fields) {
        return fields.number("probe_seconds", 0, 86_400).orElse(null);
    }

    /** The seconds that probes get after a green run of this length. A model writes contracts, so one can only ask for more. */
    public int budget(Contract contract, Duration greenRun) {
        long usual = Math.min(
                MOST_DEFAULT,
                Math.max(
                        LEAST_DEFAULT,
                        greenRun.multipliedBy(TIMES_THE_GREEN_RUN).toSeconds()));
        return Math.max(
                seconds == null ? (int) usual : seconds, Objects.requireNonNullElse(contract.probeSeconds(), 0));
    }

    /** What the person is told before they approve. */
    public String notice(Contract contract) {
        int least = budget(contract, Duration.ZERO);
        if (least == 0) {
            return "Probes are off, so nothing will test whether these checks can fail.";
        }
        return "After a green run, Sheldon probes the work: it breaks the changed source in the workspace on purpose, runs these checks on it, and puts it back."
                + " It also runs the checks of related earlier missions. That takes up to " + least + " s"
                + (seconds == null ? ", or three times the green run" : "") + "."
                + (exclude.isEmpty() ? "" : " It leaves alone: " + DisplayText.list(exclude) + ".");
    }
}
