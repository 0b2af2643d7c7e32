package sheldon.benchmark;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sheldon.io.Disk;
import sheldon.io.Ids;
import sheldon.io.Json;
import sheldon.io.TextFiles;
import sheldon.io.Times;
import sheldon.testing.Repo;
import sheldon.testing.Scenario;
import sheldon.testing.Source;

/** Large projects, the same on every run. Their words are those of the recall fixtures. */
final class Data {
    static final String BRAIN = ".sheldon/brain/entries.jsonl";
    static final List<String> GOALS = column("goals.tsv", 1);
    private static final List<String> TOPICS = column("entries.tsv", 2);
    private static final List<String> WORDS = column("entries.tsv", 3).stream()
            .flatMap(text -> Stream.of(text.split(" ", -1)))
            .toList();

    private Data() {}

    static Repo withEntries(Repo repo, int count) {
        var random = new Random(1);
        var lines = new StringBuilder();
        for (int i = 0; i < count; i++) {
            lines.append(Json.object()
                            .put("id", Ids.next())
                            .put("type", i % 2 == 0 ? "lesson" : "convention")
                            .put("topic", TOPICS.get(random.nextInt(TOPICS.size())))
                            .put("text", words(random, 20))
                            .put("confidence", "medium")
                            .put("created_at", Times.timestamp(Instant.EPOCH.plusSeconds(i))))
                    .append('\n');
        }
        return repo.write(BRAIN, lines.toString());
    }

    /** One mission is run to its merge, and the others are copies of its state. Returns every state's file. */
    static List<Path> missions(Repo repo, int count) {
        String id;
        try (Scenario project = Scenario.on(repo)) {
            id = project.mission().approved().worked().validated().merged().id();
        }
        String state = repo.read(".missions/" + id + "/state.json");
        var files = new ArrayList<Path>();
        for (int i = 0; i < count; i++) {
            String copy = i == 0 ? id : Ids.next();
            files.add(repo.root().resolve(".missions/" + copy + "/state.json"));
            Disk.writeDerived(files.get(i), state.replace(id, copy));
        }
        return files;
    }

    static Repo withFiles(Repo repo, int count) {
        var random = new Random(1);
        for (int i = 0; i < count; i++) {
            repo.write("src/part" + i / 50 + "/file" + i + ".js", source(random, 200));
        }
        // Git reads a file again for as long as it is no older than the index.
        repo.sh("find src -type f -exec touch -t 202001010000 {} +");
        return repo.commit("Add the files");
    }

    static String source(Random random, int bytes) {
        var text = new StringBuilder();
        while (text.length() < bytes) {
            text.append("const note" + random.nextInt(100_000) + " = describe(\"" + words(random, 6) + "\");\n");
        }
        return text.toString();
    }

    private static String words(Random random, int count) {
        return random.ints(count, 0, WORDS.size()).mapToObj(WORDS::get).collect(Collectors.joining(" "));
    }

    private static List<String> column(String file, int index) {
        return TextFiles.read(Source.ROOT.resolve("server/src/test/fixtures/recall/" + file))
                .lines()
                .map(line -> line.split("\t", -1)[index])
                .toList();
    }
}
