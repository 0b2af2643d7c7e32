package sheldon.epic;

import sheldon.git.Project;

/** The project's epics. */
public final class Epics {
    public Epics(Project project) {}
}
