package sheldon.proof.signal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import sheldon.git.Change;
import sheldon.git.Project;
import sheldon.io.DisplayText;
import sheldon.scan.Secrets;

/** A symbolic link lets the checks read something that the commit does not hold. */
final class LinkOutside implements SignalRule {
    private final List<Signal> found = new ArrayList<>();

    @Override
    public void added(Change change, int line, String target) {
        if (change.isLink() && leadsOut(change.path(), target)) {
            found.add(new Signal(
                    "link-outside",
                    change.path(),
                    0,
                    "A symbolic link leads to " + DisplayText.line(Secrets.mask(target), 200)
                            + ", which can lie outside what the commit holds."));
        }
    }

    @Override
    public List<Signal> signals(ChangedPaths changes) {
        return found;
    }

    private static boolean leadsOut(String link, String target) {
        var at = new ArrayDeque<>(List.of(link.split("/", -1)));
        at.removeLast();
        boolean descended = false;
        for (String step : target.split("/", -1)) {
            if (step.equals("..")) {
                // After a name, which may itself be a link, nobody can tell from the text where ".." leads.
                if (descended || at.pollLast() == null) {
                    return true;
                }
            } else if (!step.isEmpty() && !step.equals(".")) {
                at.add(step);
                descended = true;
            }
        }
        return target.startsWith("/") || at.contains(".git") || Project.MISSIONS.equals(at.peekFirst());
    }
}
