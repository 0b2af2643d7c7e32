package sheldon.cli;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import sheldon.cli.Console.Style;
import sheldon.gc.Gc;
import sheldon.gc.Leftover;
import sheldon.git.Commit;
import sheldon.io.DisplayText;
import sheldon.io.EnumNames;
import sheldon.io.UsageException;
import sheldon.mission.state.ShortIds;
import sheldon.report.Durations;

@Command(
        name = "gc",
        description =
                "List the branches, worktrees and saved tips that ended missions have left. Deletes only with --apply.")
final class GcCommand extends Subcommand {
    @Option(
            names = "--days",
            paramLabel = "N",
            description = "Only missions that ended at least N days ago. Default: 14.")
    int days = 14;

    @Option(names = "--apply", description = "Delete what is listed, the marked items too. Never what is checked out.")
    boolean apply;

    @Option(
            names = "--merged-only",
            description = "Keep the marked items: those with unmerged commits or ignored files.")
    boolean mergedOnly;

    @Mixin
    JsonOption json = new JsonOption();

    @Override
    public Integer call() {
        if (days < 0) {
            throw new UsageException("--days cannot be negative. Give 0 for every mission that has ended.");
        }
        var gc = new Gc(
                sheldon().project(),
                sheldon().missions(),
                sheldon().environment().folder());
        Gc.Result found = gc.survey(days, mergedOnly, Instant.now());
        Gc.Result result = apply ? gc.apply(found) : found;
        json.show(console(), result, this::print);
        result.failures().forEach(console()::error);
        return result.failures().isEmpty() ? FINE : FINDINGS;
    }

    private void print(Gc.Result result) {
        ShortIds ids = ShortIds.of(sheldon().missions().all());
        result.items().stream()
                .collect(Collectors.groupingBy(Leftover::missionId, LinkedHashMap::new, Collectors.toList()))
                .values()
                .forEach(items -> printMission(items, ids));
        if (!result.items().isEmpty()) {
            console().print();
        }
        summary(result);
        if (result.recent() > 0) {
            console()
                    .print(Style.DIM.of("Not listed: " + DisplayText.count(result.recent(), "ref")
                            + " of missions that ended in the last " + DisplayText.count(days, "day")
                            + " (see --days)."));
        }
        if (!result.orphans().isEmpty()) {
            console()
                    .print(Style.DIM.of(
                            "Left alone: " + DisplayText.count(result.orphans().size(), "ref")
                                    + " with no readable mission here (--json has the names)."));
        }
    }

    private void printMission(List<Leftover> items, ShortIds ids) {
        Leftover first = items.get(0);
        String id = ids.cut(first.missionId());
        String ended = "  " + first.phase() + " " + Durations.ago(first.endedAt(), Instant.now()) + "  ";
        console()
                .print(
                        Style.CYAN.of(id),
                        Style.DIM.of(ended),
                        TerminalWidth.cut(first.goal(), TerminalWidth.SCREEN - id.length() - ended.length()));
        for (Leftover item : items) {
            console()
                    .print(
                            item.isMarked() ? Style.YELLOW.of("! ") : "  ",
                            String.format(
                                    Locale.ROOT,
                                    "%-10s",
                                    EnumNames.of(item.kind()).replace('_', ' ')),
                            item.name().replaceFirst("^refs/(?:heads|sheldon/saved/[^/]+)/", ""),
                            Style.DIM.of(item.commit().isEmpty() ? "" : "  " + Commit.brief(item.commit())),
                            Style.YELLOW.of(
                                    item.unmerged() == 0
                                            ? ""
                                            : "  " + DisplayText.count(item.unmerged(), "unmerged commit")));
            if (!item.ignored().isEmpty()) {
                note(Style.YELLOW, "ignored files: " + DisplayText.list(item.ignored()));
            }
            if (item.kept() != null) {
                note(Style.GREEN, "kept: " + item.kept());
            }
        }
    }

    private void note(Style style, String text) {
        String indent = " ".repeat(12);
        TerminalWidth.wrap(text, TerminalWidth.SCREEN - indent.length())
                .forEach(line -> console().print(indent, style.of(line)));
    }

    private void summary(Gc.Result result) {
        List<Leftover> going = result.items().stream().filter(Leftover::goes).toList();
        long marked = going.stream().filter(Leftover::isMarked).count();
        int kept = result.items().size() - going.size();
        String tally = DisplayText.count(going.size(), "item") + (kept == 0 ? "" : " (" + kept + " kept)");
        if (going.isEmpty()) {
            console().print(apply ? "Nothing was deleted." : "Nothing to delete.");
        } else if (apply) {
            console().print(Style.BOLD.of("Deleted " + tally + "."));
            if (going.stream().anyMatch(item -> item.unmerged() > 0)) {
                console().print("Until git prunes them, `git branch NAME HASH` brings unmerged commits back.");
            }
        } else {
            console().print(Style.BOLD.of("Would delete " + tally + "."), " Add --apply to do it.");
            if (marked > 0) {
                console()
                        .print(Style.YELLOW.of("! marks work that was never merged; --merged-only keeps it ("
                                + DisplayText.count(marked, "item") + ")."));
            }
        }
    }
}
