package sheldon.proof.signal;

import java.util.List;
import sheldon.git.DiffListener;

/** One kind of signal. It hears the diff's lines if it needs them, and is asked when the diff has ended. */
interface SignalRule extends DiffListener {
    List<Signal> signals(ChangedPaths changes);
}
