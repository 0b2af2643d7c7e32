package sheldon.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import sheldon.io.DisplayText;
import sheldon.io.TextFiles;
import sheldon.io.UsageException;
import sheldon.skills.SkillDraft;
import sheldon.skills.SkillLint;
import sheldon.skills.Stocktake;

@Command(
        name = "skills",
        description = "Take stock of installed skills, and write new ones.",
        subcommands = {
            SkillsScanCommand.class,
            SkillsCommand.Save.class,
            SkillsCommand.Lint.class,
            SkillsCommand.New.class
        })
final class SkillsCommand {
    private SkillsCommand() {}

    @Command(
            name = "save",
            description = "Save verdicts: a YAML or JSON list of name, hash, verdict, reason and, for a merge, into.")
    static final class Save extends Subcommand {
        @Parameters(arity = "0..1", paramLabel = "FILE", description = "The verdicts. Default: standard input.")
        @Nullable
        Path file;

        @Mixin
        JsonOption json = new JsonOption();

        @Override
        public Integer call() throws IOException {
            if (file == null && console().isTerminal()) {
                throw new UsageException("No verdicts were given. Name their file, or pipe them in.");
            }
            String verdicts = file == null
                    ? TextFiles.decode(console().in().readNBytes(TextFiles.MAX_BYTES + 1))
                    : TextFiles.read(existing(file));
            int saved = new Stocktake(sheldon().project()).save(verdicts);
            json.show(
                    console(),
                    Map.of("saved", saved),
                    all -> console().print("Saved ", DisplayText.count(saved, "verdict"), "."));
            return FINE;
        }
    }

    @Command(
            name = "lint",
            description = "Find what keeps a skill from loading, from being chosen or from running safely.")
    static final class Lint extends Subcommand {
        @Parameters(
                paramLabel = "PATH",
                description = "A skill's file or folder, or a folder of skills. Default: the project's.")
        List<Path> paths = new ArrayList<>();

        @Mixin
        JsonOption json = new JsonOption();

        @Override
        public Integer call() {
            List<SkillLint.Report> reports = paths.isEmpty()
                    ? SkillLint.ofProject(sheldon().project())
                    : paths.stream()
                            .flatMap(path -> SkillLint.of(
                                    sheldon().environment().folder().resolve(path))
                                    .stream())
                            .toList();
            int problems = reports.stream()
                    .mapToInt(report -> report.problems().size())
                    .sum();
            json.show(console(), Map.of("files", reports), all -> {
                for (SkillLint.Report report : reports) {
                    String file = sheldon().project().relative(report.file());
                    report.problems()
                            .forEach(problem -> console().print(file, ":", problem.line(), ": ", problem.message()));
                }
                console()
                        .print(
                                DisplayText.count(problems, "problem"),
                                " in ",
                                DisplayText.count(reports.size(), "file"),
                                ".");
            });
            return problems == 0 ? FINE : FINDINGS;
        }
    }

    @Command(name = "new", description = "Start a skill in the project's .claude/skills.")
    static final class New extends Subcommand {
        @Parameters(paramLabel = "NAME", description = "Lower-case letters, digits and hyphens.")
        String name = "";

        @Option(names = "--description", required = true, paramLabel = "TEXT", description = "When to use it.")
        String description = "";

        @Option(names = "--from", paramLabel = "ID", description = "The brain's proposal to open it with.")
        @Nullable
        String proposal;

        @Option(names = "--manual", description = "Only a person can start it, so it costs no context.")
        boolean manual;

        @Option(names = "--user", description = "Put it among your own skills, for all projects.")
        boolean user;

        @Mixin
        JsonOption json = new JsonOption();

        @Override
        public Integer call() {
            var draft = new SkillDraft(name, description, manual, "");
            Path file = (proposal == null ? draft : draft.from(sheldon().brain(), proposal))
                    .write(sheldon().project(), user);
            json.show(
                    console(),
                    Map.of("file", file),
                    all -> console()
                            .print(
                                    "Wrote ",
                                    file,
                                    ". Fill in its TODO(skill) lines, then run `sheldon skills lint` on it."));
            return FINE;
        }
    }
}
