package sheldon.mission;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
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
import sheldon.testing.Client;
import sheldon.testing.Processes;
import sheldon.testing.Repo;
import sheldon.testing.Sample;
import sheldon.testing.Scenario;

/**
 * SIGKILL around each git command of every tool that writes, and at seeded moments in between. A git on PATH counts
 * the commands and does the killing. A {@link Sample} of them runs.
 */
class CrashTest {

    private static final Pattern WRITES =
            Pattern.compile("(update-ref|switch|commit|merge|reset|restore|update-index|worktree (add|remove)) ");
    private static final List<Point> POINTS = new ArrayList<>();

    /** A git command, by its number within a step of the story. */
    record Point(ResumableMission.Plot plot, int step, int number, String command) {}

    @TempDir
    Path scratch;

    @BeforeAll
    static void listTheCommands(@TempDir Path folder) {
        for (ResumableMission.Plot plot : ResumableMission.Plot.values()) {
            var story = new ResumableMission(plot, folder.resolve(plot.name()));
            Repo repo = story.repo();
            try (var project =
                    new Scenario(repo, Client.inProcess(repo.withGitShim("").environment()))) {
                for (int step = 0; story.step(project); step++) {
                    List<String> commands = repo.gitCommands();
                    for (int i = 0; i < commands.size(); i++) {
                        POINTS.add(new Point(
                                plot,
                                step,
                                i + 1,
                                commands.get(i).replaceAll("--no-(replace|optional)\\S+ |-c \\S+ ", "")));
                    }
                    repo.write("../commands", "");
                }
            }
        }
    }

    static Stream<Arguments> steps() {
        var steps = new ArrayList<Arguments>();
        POINTS.forEach(point -> steps.add(Arguments.of("before", point)));
        POINTS.stream()
                .filter(point -> WRITES.matcher(point.command()).lookingAt())
                .forEach(point -> steps.add(Arguments.of("after", point)));
        return Sample.of(steps, 4);
    }

    @ParameterizedTest
    @MethodSource("steps")
    void aKillAtAnyStepLosesNothing(String when, Point point) {
        ResumableMission story = upTo(point);
        String run = when.equals("after") ? "\"$git\" \"$@\"; " : "";

        playUntilKilled(story, "if [ $n = " + point.number() + " ]; then " + run + "kill -9 $PPID; exit 1; fi");

        assertThat(story.repo().gitCommands()).hasSize(point.number());
        goOn(story);
    }

    static Stream<Integer> seeds() {
        return Sample.of(IntStream.range(0, 200).boxed().toList(), 3);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aKillAtARandomMomentLosesNothing(int seed) {
        var random = new Random(seed * 7919L);
        Point point = POINTS.get(random.nextInt(POINTS.size()));
        ResumableMission story = upTo(point);

        // The server is stopped first, so that the git that it leaves behind is known and can be waited for.
        playUntilKilled(
                story,
                String.format(
                        Locale.ROOT,
                        "if [ $n = %d ]; then (sleep 0.%03d; kill -STOP $PPID; pgrep -P $PPID >~/orphans; kill -9 $PPID) >/dev/null 2>&1 & fi",
                        point.number(),
                        random.nextInt(150)));

        Processes.awaitGone(story.repo()
                .sh("cat ~/orphans")
                .lines()
                .flatMap(pid -> ProcessHandle.of(Long.parseLong(pid)).stream())
                .toList());
        goOn(story);
    }

    @ParameterizedTest
    @CsvSource({"CHECKOUT, sheldon: merge", "WORKTREE, --ff-only"})
    void aKillBetweenMovingTheBaseAndWritingTheStateEndsAsDone(ResumableMission.Plot plot, String move) {
        var story = new ResumableMission(plot, scratch);

        playUntilKilled(story, "case \"$*\" in *'" + move + "'*) \"$git\" \"$@\"; kill -9 $PPID; exit 1;; esac");

        try (Scenario project = Scenario.on(story.repo())) {
            story.assertEnded(project);
        }
    }

    @Test
    void aGitThatOutlivesTheServerAndMovesTheBaseLateDoesNotCauseASecondMerge() {
        var story = new ResumableMission(ResumableMission.Plot.CHECKOUT, scratch);
        playUntilKilled(
                story,
                "case \"$*\" in *'sheldon: merge'*) shift $(($# - 3)); echo \"$@\" >~/late; kill -9 $PPID; exit 1;; esac");

        try (Scenario project = Scenario.on(story.repo())) {
            story.assertNothingIsLost(project);
            story.repo().sh("git update-ref $(cat ~/late)");
            story.playToTheEnd(project);
            story.assertEnded(project);
        }
    }

    private ResumableMission upTo(Point point) {
        var story = new ResumableMission(point.plot(), scratch);
        try (Scenario project = Scenario.on(story.repo())) {
            IntStream.range(0, point.step()).forEach(step -> story.step(project));
        }
        return story;
    }

    /** Only the server has the shim on its PATH, since the shim kills whoever calls it. */
    private static void playUntilKilled(ResumableMission story, String shim) {
        try (var project = new Scenario(
                story.repo(), Client.spawn(story.repo().withGitShim(shim).environment()))) {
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

    private static void goOn(ResumableMission story) {
        try (Scenario project = Scenario.on(story.repo())) {
            story.assertNothingIsLost(project);
            story.playToTheEnd(project);
            story.assertEnded(project);
        }
    }
}
