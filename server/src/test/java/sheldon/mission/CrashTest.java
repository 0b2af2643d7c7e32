package sheldon.mission;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import sheldon.testing.Processes;
import sheldon.testing.Scenario;

/**
 * SIGKILL around each git command of every tool that writes, and at seeded moments in between. A git on PATH counts
 * the commands and does the killing. A sample runs by default, and all of it with {@code -Dsheldon.exhaustive}.
 */
class CrashTest {
    private static final boolean ALL = Boolean.getBoolean("sheldon.exhaustive");
    private static final Pattern WRITES =
            Pattern.compile(" (update-ref|switch|commit|merge|reset|restore|update-index|worktree (add|remove)) ");
    private static final Map<Story.Plot, List<String>> COMMANDS = new EnumMap<>(Story.Plot.class);

    @TempDir
    Path scratch;

    @BeforeAll
    static void listTheCommands(@TempDir Path folder) {
        for (Story.Plot plot : Story.Plot.values()) {
            var story = new Story(plot, folder.resolve(plot.name()));
            try (Scenario project = Scenario.on(story.repo().withGitShim(""))) {
                story.playToTheEnd(project);
            }
            COMMANDS.put(plot, story.repo().gitCommands());
        }
    }

    static Stream<Arguments> steps() {
        var steps = new ArrayList<Arguments>();
        COMMANDS.forEach((plot, commands) -> {
            for (int i = 0; i < commands.size(); i++) {
                String command = commands.get(i).replaceAll("--no-(replace|optional)\\S+ |-c \\S+ ", "");
                steps.add(Arguments.of(plot, "before", i + 1, command));
                if (WRITES.matcher(commands.get(i)).find()) {
                    steps.add(Arguments.of(plot, "after", i + 1, command));
                }
            }
        });
        Collections.shuffle(steps, new Random(1));
        return steps.stream().limit(ALL ? steps.size() : 4);
    }

    @ParameterizedTest(name = "{0}: {1} command {2}, git {3}")
    @MethodSource("steps")
    void aKillAtAnyStepLosesNothing(Story.Plot plot, String when, int number, String command) {
        var story = new Story(plot, scratch);
        String run = when.equals("after") ? "\"$git\" \"$@\"; " : "";

        playUntilKilled(
                story,
                Scenario.spawned(story.repo()
                        .withGitShim("if [ $n = " + number + " ]; then " + run + "kill -9 $PPID; exit 1; fi")));

        assertThat(story.repo().gitCommands()).as(command).hasSize(number);
        goOn(story);
    }

    static IntStream seeds() {
        return IntStream.range(0, ALL ? 200 : 3);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aKillAtARandomMomentLosesNothing(int seed) {
        var random = new Random(seed * 7919L);
        Story.Plot plot = List.of(Story.Plot.values()).get(seed % 3);
        var story = new Story(plot, scratch);
        int number = 1 + random.nextInt(COMMANDS.get(plot).size());
        // The server is stopped first, so that the git that it leaves behind is known and can be waited for.
        String killer = String.format(
                Locale.ROOT,
                "if [ $n = %d ]; then (sleep 0.%03d; kill -STOP $PPID; pgrep -P $PPID >~/orphans; kill -9 $PPID) >/dev/null 2>&1 & fi",
                number,
                random.nextInt(60));

        playUntilKilled(story, Scenario.spawned(story.repo().withGitShim(killer)));

        Processes.awaitGone(story.repo()
                .sh("cat ~/orphans")
                .lines()
                .flatMap(pid -> ProcessHandle.of(Long.parseLong(pid)).stream())
                .toList());
        goOn(story);
    }

    @ParameterizedTest
    @CsvSource({"CHECKOUT, sheldon: merge", "WORKTREE, --ff-only"})
    void aKillBetweenMovingTheBaseAndWritingTheStateEndsAsDone(Story.Plot plot, String move) {
        var story = new Story(plot, scratch);

        playUntilKilled(
                story,
                Scenario.spawned(story.repo()
                        .withGitShim(
                                "case \"$*\" in *'" + move + "'*) \"$git\" \"$@\"; kill -9 $PPID; exit 1;; esac")));

        try (Scenario project = Scenario.on(story.repo())) {
            story.assertEnded(project);
        }
    }

    @Test
    void aGitThatOutlivesTheServerAndMovesTheBaseLateDoesNotCauseASecondMerge() {
        var story = new Story(Story.Plot.CHECKOUT, scratch);
        playUntilKilled(
                story,
                Scenario.spawned(
                        story.repo()
                                .withGitShim(
                                        "case \"$*\" in *'sheldon: merge'*) shift $(($# - 3)); echo \"$@\" >~/late; kill -9 $PPID; exit 1;; esac")));

        try (Scenario project = Scenario.on(story.repo())) {
            story.assertNothingIsLost(project);
            story.repo().sh("git update-ref $(cat ~/late)");
            story.playToTheEnd(project);
            story.assertEnded(project);
        }
    }

    private static void playUntilKilled(Story story, Scenario project) {
        try (project) {
            try {
                story.playToTheEnd(project);
            } catch (CompletionException | UncheckedIOException e) {
                assertThat(e).hasCauseInstanceOf(IOException.class);
            }
            assertThat(project.client()
                            .process()
                            .onExit()
                            .orTimeout(1, TimeUnit.MINUTES)
                            .join()
                            .exitValue())
                    .isEqualTo(128 + 9);
        }
    }

    private static void goOn(Story story) {
        try (Scenario project = Scenario.on(story.repo())) {
            story.assertNothingIsLost(project);
            story.playToTheEnd(project);
            story.assertEnded(project);
        }
    }
}
