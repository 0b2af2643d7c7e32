package sheldon.proof;

import java.util.Set;

/** Uncommitted files that were made by hand, and that the checks both read and write. */
public record TestInputs(Set<String> paths) {
    public static final TestInputs NONE = new TestInputs(Set.of());
}
