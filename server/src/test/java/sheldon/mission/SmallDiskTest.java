package sheldon.mission;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import sheldon.io.Disk;
import sheldon.io.EnvironmentException;
import sheldon.testing.Scenario;

/**
 * A disk that is all but full at each step. It needs a file system of 16 to 60 MB to fill, such as a tmpfs,
 * named by {@code -Dsheldon.smallDisk}.
 */
@EnabledIfSystemProperty(named = "sheldon.smallDisk", matches = ".+")
class SmallDiskTest {
    private static final int PAGE = 4096;

    static Stream<Arguments> cases() {
        return Stream.of(ResumableMission.Plot.values())
                .flatMap(plot -> IntStream.range(0, 16).mapToObj(pages -> Arguments.of(plot, pages)));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void aStepThatRunsOutOfSpaceCanBeTakenAgain(ResumableMission.Plot plot, int freePages) throws IOException {
        Path disk = Path.of(System.getProperty("sheldon.smallDisk"));
        assertThat(Files.getFileStore(disk).getTotalSpace()).isLessThan(64 << 20);
        Path scratch = Files.createTempDirectory(disk, "story");
        Path ballast = scratch.resolve("ballast");
        var story = new ResumableMission(plot, scratch);

        try (Scenario project = Scenario.on(story.repo())) {
            for (boolean more = true; more; ) {
                project.client().before((tool, arguments) -> fill(ballast, freePages));
                try {
                    more = story.step(project);
                } catch (AssertionError | EnvironmentException e) {
                    assertThat(e).hasMessageFindingMatch("(?i)no space|write error|unable to write|couldn't write");
                    project.client().before((tool, arguments) -> Disk.delete(ballast));
                    story.assertNothingIsLost(project);
                    more = story.step(project);
                }
                Disk.delete(ballast);
            }
            project.client().before((tool, arguments) -> {});
            story.assertEnded(project);
        } finally {
            Disk.delete(scratch);
        }
    }

    private static void fill(Path ballast, int freePages) {
        try {
            Disk.delete(ballast);
            long room = Files.getFileStore(ballast.getParent()).getUsableSpace();
            Files.write(ballast, new byte[Math.toIntExact(room) - freePages * PAGE]);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
