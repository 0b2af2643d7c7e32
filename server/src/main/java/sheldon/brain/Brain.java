package sheldon.brain;

import sheldon.git.Project;

/** What the project has learned. */
public final class Brain {
    public Brain(Project project) {}
}
