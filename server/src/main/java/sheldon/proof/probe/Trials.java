package sheldon.proof.probe;

import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import sheldon.contract.Service;
import sheldon.io.Progress;
import sheldon.proof.CheckSession;

/** Runs checks on the workspace as it is now, with its services started afresh. The runs are no evidence. */
public interface Trials {
    <T> T trial(
            Collection<String> changedPaths,
            List<Service> services,
            Progress progress,
            Function<CheckSession, T> checks);
}
