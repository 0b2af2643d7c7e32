package sheldon.mission;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import sheldon.testing.Client;
import sheldon.testing.Repo;
import sheldon.testing.Scenario;
import sheldon.testing.ScriptedMission;
import sheldon.testing.Source;

/**
 * A project as a release left it, with a mission in every phase. Each mission's goal is a name, and its check asks for
 * the file of that name. To add a release, run {@link #main} with its jar and the zip to write.
 */
final class ReleasedProject {
    /** Git records a worktree's place as an absolute path, which the zip has in this form. */
    private static final String ROOT = "@ROOT@";

    private ReleasedProject() {}

    public static void main(String[] arguments) throws IOException {
        Repo repo = Repo.create(Files.createTempDirectory("release"));
        try (var project =
                new Scenario(repo, Client.spawn(repo.environment(), List.of("java", "-jar", arguments[0], "mcp")))) {
            project.configured("max_parallel: 9\n");
            worked(project, "done").validated().merged();
            worked(project, "aborted").aborted();
            project.worktreeMission("goal", "planning");
            written(project, "contract_review");
            ScriptedMission implementing =
                    written(project, "implementing").approved().wrote("implementing", "work\n");
            written(project, "queued", "depends_on", List.of(implementing.id())).approved();
            written(project, "blocked")
                    .approved()
                    .wrote("blocked", "work\n")
                    .call("handoff", "summary", "Stuck", "blocked", true);
            worked(project, "handed_off");
            worked(project, "validating").ran();
            worked(project, "validated").validated();
            worked(project, "rejected").failed();
            written(project, "checkout", "isolation", "checkout")
                    .approved()
                    .worked("checkout", "work\n")
                    .validated();
        }
        repo.sh("rm -rf .git/hooks");
        pack(repo.root(), Path.of(arguments[1]));
    }

    static String check(String name) {
        return "test -f " + name;
    }

    private static ScriptedMission written(Scenario project, String name, Object... more) {
        return project.worktreeMission(
                        Stream.concat(Stream.of("goal", name), Stream.of(more)).toArray())
                .checks(check(name));
    }

    private static ScriptedMission worked(Scenario project, String name) {
        return written(project, name).approved().worked(name, "work\n");
    }

    private static void pack(Path root, Path zip) throws IOException {
        try (var out = new ZipOutputStream(Files.newOutputStream(zip));
                Stream<Path> files = Files.walk(root)) {
            for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
                out.putNextEntry(new ZipEntry(root.relativize(file).toString()));
                out.write(Files.readString(file, ISO_8859_1)
                        .replace(root.toString(), ROOT)
                        .getBytes(ISO_8859_1));
            }
        }
    }

    static Repo unpack(String name, Path scratch) throws IOException {
        Repo repo = Repo.empty(scratch, "main");
        try (var in = new ZipInputStream(Files.newInputStream(
                Source.ROOT.resolve("server/src/test/fixtures").resolve(name)))) {
            for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
                Path file = repo.root().resolve(entry.getName());
                Files.createDirectories(file.getParent());
                Files.writeString(
                        file,
                        new String(in.readAllBytes(), ISO_8859_1)
                                .replace(ROOT, repo.root().toString()),
                        ISO_8859_1);
            }
        }
        return repo;
    }
}
