package sheldon.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import sheldon.cli.Console.Style;
import sheldon.epic.Epic;
import sheldon.epic.Epics;
import sheldon.epic.Issue;
import sheldon.epic.PlanImport;
import sheldon.io.DisplayText;
import sheldon.io.EnumNames;
import sheldon.io.Json;

@Command(
        name = "epic",
        description = "List and show epics, promote their issues, or make one from a plan.",
        subcommands = {
            EpicCommand.ListAll.class,
            EpicShowCommand.class,
            EpicPromoteCommand.class,
            EpicCommand.Import.class
        })
final class EpicCommand {
    private EpicCommand() {}

    @Command(name = "list", description = "Show the epics, newest first, with how far each has come.")
    static final class ListAll extends Subcommand {
        @Option(
                names = "--status",
                paramLabel = "STATUS",
                description = "Only epics with an issue that is proposed, promoted or declined.")
        Issue.@Nullable Status status;

        @Mixin
        JsonOption json = new JsonOption();

        @Override
        public Integer call() {
            Epics.Listing listing = sheldon().epics().list(status);
            json.show(console(), listing, all -> {
                for (Epic.Summary epic : all.epics()) {
                    console().print(Style.BOLD.of(epic.id()), "  ", DisplayText.line(epic.brief(), 100));
                    console()
                            .print(
                                    "  ",
                                    DisplayText.count(epic.issuesTotal(), "issue"),
                                    ": ",
                                    epic.proposed(),
                                    " proposed, ",
                                    epic.promoted(),
                                    " promoted, ",
                                    epic.declined(),
                                    " declined");
                }
                if (all.epics().isEmpty() && all.problems().isEmpty()) {
                    console()
                            .print(
                                    status == null
                                            ? "No epics yet. Start one with /sheldon:epic-new or `sheldon epic import`."
                                            : "No epic has a " + EnumNames.of(status) + " issue.");
                }
            });
            listing.problems().forEach(console()::error);
            return listing.problems().isEmpty() ? FINE : FINDINGS;
        }
    }

    @Command(
            name = "import",
            description = "Make an epic from a written plan, with no model. It says where it is unsure.")
    static final class Import extends Subcommand {
        @Parameters(paramLabel = "PLAN", description = "A Markdown file, or Task Master's tasks.json.")
        Path plan = Path.of("");

        @Option(names = "--scope", paramLabel = "SCOPE", description = "Only step:N, or range:A-B.")
        @Nullable
        String scope;

        @Option(names = "--dry-run", description = "Show the issues and write nothing.")
        boolean dryRun;

        @Mixin
        JsonOption json = new JsonOption();

        @Override
        public Integer call() {
            PlanImport imported = PlanImport.of(sheldon().project(), existing(plan), scope);
            Epic epic = dryRun ? imported.epic() : sheldon().epics().add(imported.epic());
            String path = dryRun ? null : sheldon().epics().path(epic);
            ObjectNode result = Json.object()
                    .put("epic_id", dryRun ? null : epic.id())
                    .put("path", path)
                    .put("dry_run", dryRun)
                    .put("layout", imported.layout());
            result.putPOJO("notes", imported.notes())
                    .putPOJO("finished", imported.finished())
                    .putPOJO("unsure", imported.unsure())
                    .setAll(Json.fields(epic).retain("brief", "language", "issues"));
            json.show(console(), result, unused -> {
                console()
                        .print(
                                Style.BOLD.of(epic.brief()),
                                ": ",
                                DisplayText.count(epic.issues().size(), "issue"),
                                ", from ",
                                imported.layout());
                epic.issues().forEach(this::print);
                console().print();
                imported.notes().forEach(note -> console().print(Style.YELLOW.of(note)));
                if (!imported.unsure().isEmpty()) {
                    console()
                            .print(
                                    "Check these issues against the plan, or run /sheldon:epic-import, which has the planner read it.");
                }
                console()
                        .print(
                                dryRun
                                        ? "Nothing was written."
                                        : "Wrote " + path + ". Next: /sheldon:epic-promote " + epic.id() + " "
                                                + epic.inDependencyOrder()
                                                        .get(0)
                                                        .id());
            });
            return FINE;
        }

        private void print(Issue issue) {
            console().print();
            console()
                    .print(
                            issue.id(),
                            ". ",
                            Style.BOLD.of(issue.title()),
                            Style.DIM.of("  " + issue.tags() + " " + issue.source()));
            IssuePrinter.details(console(), issue, 200);
        }
    }
}
