package sheldon.brain;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sheldon.git.Project;
import sheldon.io.Environment;
import sheldon.io.Exec;
import sheldon.io.Json;
import sheldon.testing.Repo;
import sheldon.testing.Source;

class ManyWritersTest {
    private static final int PROCESSES = 20;
    private static final int EACH = 5;

    /** One writer: it says when it is ready, and starts when its input ends. */
    public static void main(String[] arguments) throws IOException {
        var brain = new Brain(Project.find(new Environment(Map.of(), Path.of(arguments[0]))));
        Json.object();
        System.out.println();
        System.in.readAllBytes();
        for (int i = 0; i < EACH; i++) {
            brain.observe(new Observation(
                    Entry.Type.LESSON,
                    arguments[1],
                    i + " long".repeat(700),
                    null,
                    Entry.Confidence.LOW,
                    List.of(),
                    null));
        }
    }

    @Test
    void twentyProcessesWritingAtOnceLoseNothing(@TempDir Path scratch) throws Exception {
        Repo repo = Repo.create(scratch);
        List<Process> writers = IntStream.range(0, PROCESSES)
                .mapToObj(i -> Exec.start(repo.environment()
                        .process(Source.java(ManyWritersTest.class, repo.root().toString(), "writer " + i))))
                .toList();
        for (Process writer : writers) {
            assertThat(writer.getInputStream().read()).isEqualTo('\n');
        }
        for (Process writer : writers) {
            writer.getOutputStream().close();
        }
        for (Process writer : writers) {
            assertThat(writer.waitFor()).isZero();
        }

        Brain.Listing listing = new Brain(repo.project()).list();
        assertThat(listing.problems()).isEmpty();
        assertThat(listing.entries())
                .extracting(Entry::wording)
                .hasSize(PROCESSES * EACH)
                .doesNotHaveDuplicates();
        assertThat(repo.read(".sheldon/brain/.count")).isEqualTo(PROCESSES * EACH + "\n");
    }
}
