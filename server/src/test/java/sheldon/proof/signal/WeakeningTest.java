package sheldon.proof.signal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs the cases in {@code fixtures/signals}. A case starts with {@code # RULE: name}, or {@code # quiet: name}. Then come
 * its files, each after {@code @@ path}, as a patch: a line with {@code -} is only before, and one with {@code +} only after.
 */
class WeakeningTest {
    @TempDir
    private Path scratch;

    @TestFactory
    Stream<DynamicTest> honestChangesAreQuiet() throws IOException {
        return cases("honest.txt");
    }

    @TestFactory
    Stream<DynamicTest> weakeningsRaiseTheirSignal() throws IOException {
        return cases("weakening.txt");
    }

    private Stream<DynamicTest> cases(String file) throws IOException {
        var work = new TwoCommits(scratch);
        String text = Files.readString(Path.of("src/test/fixtures/signals", file));
        return Stream.of(text.split("(?m)^# "))
                .skip(1)
                .map(one -> DynamicTest.dynamicTest(one.lines().findFirst().orElseThrow(), () -> {
                    String rule = one.substring(0, one.indexOf(':'));
                    List<Signal> found =
                            work.only(version(one, '-')).only(version(one, '+')).found(List.of());
                    if (rule.equals("quiet")) {
                        assertThat(found)
                                .as(one.lines().findFirst().orElseThrow())
                                .isEmpty();
                    } else {
                        assertThat(found)
                                .as(one.lines().findFirst().orElseThrow())
                                .extracting(Signal::id)
                                .contains(rule);
                    }
                }));
    }

    private static Map<String, String> version(String patch, char side) {
        var files = new LinkedHashMap<String, String>();
        String path = "";
        for (String line : patch.lines().skip(1).toList()) {
            if (line.startsWith("@@ ")) {
                path = line.substring(3);
            } else if (line.startsWith(" ") || line.startsWith(String.valueOf(side))) {
                files.merge(path, line.substring(1) + "\n", String::concat);
            }
        }
        return files;
    }
}
