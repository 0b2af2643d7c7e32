package sheldon.cli;

import java.nio.file.Path;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import sheldon.app.Sheldon;
import sheldon.cli.Console.Style;
import sheldon.git.Commit;
import sheldon.io.Disk;
import sheldon.io.Environment;
import sheldon.io.ShellQuote;
import sheldon.mission.Viewer;
import sheldon.review.Reviews;

@Command(name = "demo", description = "Watch a whole mission in a scratch repository. Needs no account and no model.")
final class DemoCommand extends Subcommand {
    @Option(names = "--keep", description = "Keep the repository, with a review page to open.")
    boolean keep;

    @Override
    public Integer call() {
        Path folder = Disk.temporaryFolder(sheldon().environment(), "sheldon-demo-");
        try {
            var demo = new Sheldon(apart(folder));
            String merge = new Demo(demo, console()).play();
            console().print();
            if (keep) {
                console().print("Look around: ", Style.BOLD.of("cd " + ShellQuote.word(folder.toString())));
                Path page = new Reviews(demo.project(), demo.missions())
                        .write(merge, demo.project().missions().resolve("review.html"), Viewer.PERSON);
                console().print("Open its review page: ", Style.BOLD.of(page.toString()));
                console().print("Replay the proof there: ", Style.BOLD.of("sheldon verify " + Commit.brief(merge)));
            }
            console()
                    .print(
                            "Your turn: run ",
                            Style.BOLD.of("sheldon"),
                            " in your project and type ",
                            Style.BOLD.of("/sheldon:mission-new <goal>"));
        } finally {
            if (!keep) {
                Disk.delete(folder);
            }
        }
        return FINE;
    }

    /** Nothing of the user's but PATH reaches the demo: not their project, git identity, hooks or signing. */
    private Environment apart(Path folder) {
        return new Environment(
                Map.of(
                        "PATH", sheldon().environment().get("PATH").orElse("/usr/bin:/bin"),
                        "HOME", folder.resolve(".git").toString(),
                        "SHELDON_NOTIFY", "off",
                        "GIT_CONFIG_NOSYSTEM", "1",
                        "GIT_AUTHOR_NAME", "Sheldon demo",
                        "GIT_AUTHOR_EMAIL", "demo@localhost",
                        "GIT_COMMITTER_NAME", "Sheldon demo",
                        "GIT_COMMITTER_EMAIL", "demo@localhost"),
                folder);
    }
}
