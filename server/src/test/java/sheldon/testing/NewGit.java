package sheldon.testing;

import static org.assertj.core.api.Assertions.assertThat;

/** A git that has reftable and hooks in its config. {@code .ci/run} installs one, and names its folder in {@code -Dsheldon.newGit}. */
public final class NewGit {
    private NewGit() {}

    /** The same repository under that git, with its refs in a reftable. The test is skipped where there is no such git. */
    public static Repo withReftable(Repo repo) {
        String folder = System.getProperty("sheldon.newGit");
        org.junit.jupiter.api.Assumptions.assumeTrue(
                folder != null, "-Dsheldon.newGit names no folder with git 2.54 or newer");
        Repo converted = repo.with("PATH", folder + ":" + System.getenv("PATH"));
        converted.git("refs", "migrate", "--ref-format=reftable");
        assertThat(converted.git("rev-parse", "--show-ref-format")).isEqualTo("reftable");
        return converted;
    }
}
