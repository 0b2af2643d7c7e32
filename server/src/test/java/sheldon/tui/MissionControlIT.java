package sheldon.tui;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import sheldon.launcher.Packaged;
import sheldon.testing.OnScenario;
import sheldon.testing.Repo;

/** The packaged jar through the launcher, where the native library and the locale are the user's. */
class MissionControlIT extends OnScenario {
    @Test
    void theLauncherOpensTheBoardUnderAPlainLocaleAndLeavesNoWarning() {
        project.mission("goal", "Grüße 漢字");
        Repo user = repo.with("LANG", "C")
                .with("JAVA_HOME", Packaged.JDK.toString())
                .with("XDG_CACHE_HOME", Packaged.warmCache().toString());
        try (var pane =
                new Pane(user, scratch, List.of("env", "TERM=not-in-terminfo", Packaged.LAUNCHER.toString(), "tui"))) {
            pane.shows("▌Grüße 漢字", "q quit").press("q").endsRestored(0);
            assertThat(pane.screen().lines().filter(line -> !line.isBlank()))
                    .containsExactly("the shell's own text", "[exit 0]");
        }
    }
}
