package sheldon.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import sheldon.cli.Console.Style;
import sheldon.contract.Config;
import sheldon.contract.HiddenCheckText;
import sheldon.contract.LintResult;
import sheldon.io.Disk;
import sheldon.io.DisplayText;
import sheldon.io.TextFiles;
import sheldon.mission.Missions;
import sheldon.mission.state.MissionSummary;

@Command(name = "lint", description = "Check a contract or the config, without running any of it.")
final class LintCommand extends Subcommand {
    @Parameters(
            paramLabel = "FILE|MISSION",
            description = "A contract's file, .sheldon/config.yaml, or a mission's id.")
    String target = "";

    @Mixin
    JsonOption json = new JsonOption();

    @Override
    public Integer call() {
        Path file = file();
        LintResult lint = Disk.real(file).equals(Disk.real(sheldon().project().config()))
                        || target.matches("(.*/)?config\\.ya?ml")
                ? sheldon().linter().lintConfig(file)
                : lintContract(file);
        String name = Files.exists(sheldon().environment().folder().resolve(target))
                ? target
                : sheldon().project().relative(file);
        json.show(console(), lint, found -> {
            print(console(), name, found);
            console()
                    .print(
                            DisplayText.count(found.assertions(), "assertion") + " (" + found.executable()
                                    + " executable, " + found.manual() + " manual), ",
                            (found.ok() ? Style.GREEN : Style.RED)
                                    .of(DisplayText.count(found.errors().size(), "error")),
                            ", " + DisplayText.count(found.warnings().size(), "warning") + ".");
        });
        return lint.ok() ? FINE : FINDINGS;
    }

    /** Prints the findings as a compiler does, so that an editor can jump to them. */
    static void print(Console console, String file, LintResult lint) {
        lint.errors()
                .forEach(e -> console.print(file + ":" + e.line() + ": ", Style.RED.of("error"), ": " + e.message()));
        lint.warnings()
                .forEach(w ->
                        console.print(file + ":" + w.line() + ": ", Style.YELLOW.of("warning"), ": " + w.message()));
    }

    /** An approved contract has stubs for its hidden checks. Those were linted before the approval. */
    private LintResult lintContract(Path file) {
        Config config = Config.read(sheldon().project());
        Missions missions = sheldon().missions();
        Set<String> hidden = missions.all().missions().stream()
                .map(MissionSummary::id)
                .filter(id -> Disk.real(missions.folder(id).contract()).equals(Disk.real(file)))
                .flatMap(id -> missions.hiddenChecks(id).concealedIds().stream())
                .collect(Collectors.toSet());
        return hidden.isEmpty()
                ? sheldon().linter().lint(file, config)
                : sheldon().linter().lint(HiddenCheckText.withStandIns(TextFiles.read(file), hidden), config);
    }

    private Path file() {
        Path file = sheldon().environment().folder().resolve(target);
        if (Files.isDirectory(file)) {
            return existing(file.resolve("contract.md"));
        }
        if (Files.exists(file) || !target.matches("\\p{Alnum}+")) {
            return existing(file);
        }
        Missions missions = sheldon().missions();
        return missions.folder(missions.get(target).id()).contract();
    }
}
