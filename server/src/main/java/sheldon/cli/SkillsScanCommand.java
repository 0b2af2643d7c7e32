package sheldon.cli;

import java.util.Objects;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import sheldon.cli.Console.Style;
import sheldon.io.DisplayText;
import sheldon.io.EnumNames;
import sheldon.skills.Inventory;
import sheldon.skills.Inventory.Item;
import sheldon.skills.Inventory.Status;
import sheldon.skills.Judgement;
import sheldon.skills.SkillVerdict;
import sheldon.skills.Stocktake;

@Command(
        name = "scan",
        description = "List installed skills and commands with their cost, uses, overlaps and verdicts.")
final class SkillsScanCommand extends Subcommand {
    @Option(names = "--next", description = "Only the next batch of up to 20 that need a verdict.")
    boolean next;

    @Option(names = "--full", description = "Ask for a new verdict on every skill, or resume doing so.")
    boolean full;

    @Mixin
    JsonOption json = new JsonOption();

    @Override
    public Integer call() {
        var stocktake = new Stocktake(sheldon().project());
        if (full) {
            stocktake.startFullRun();
        }
        Inventory inventory = stocktake.scan(console().progress());
        json.show(console(), next ? inventory.nextBatch() : inventory, this::print);
        return FINE;
    }

    private void print(Inventory inventory) {
        int width = inventory.skills().stream()
                .mapToInt(item -> item.name().length())
                .reduce(4, Math::max);
        String row = "%-" + width + "s  %-7s  %5s  %4s  %4s  %s";
        if (!inventory.skills().isEmpty()) {
            console().print(Style.BOLD.of(row.formatted("NAME", "FROM", "COST", "7D", "30D", "VERDICT")));
        }
        for (Item item : inventory.skills()) {
            console()
                    .print(row.formatted(
                            item.name(),
                            EnumNames.of(item.origin()),
                            item.cost(),
                            Objects.toString(item.usesInWeek(), "?"),
                            Objects.toString(item.usesInMonth(), "?"),
                            verdict(item)));
            printNotes(item);
        }
        inventory.problems().forEach(problem -> console().print(Style.YELLOW.of(problem)));
        console()
                .print(
                        DisplayText.count(inventory.total(), "skill"),
                        ", up to ",
                        DisplayText.count(inventory.cost(), "character"),
                        " in every request.");
        if (inventory.pending() > 0) {
            console().print(inventory.pending(), " to judge: run /sheldon:skill-stocktake in Claude Code.");
        }
    }

    private void printNotes(Item item) {
        Judgement judgement = item.judgement();
        if (judgement != null && judgement.verdict() != SkillVerdict.KEEP) {
            console().print("    ", DisplayText.line(judgement.reason(), Integer.MAX_VALUE));
        }
        if (!item.overlaps().isEmpty()) {
            console().print("    ", Style.DIM.of("overlaps " + DisplayText.list(item.overlaps())));
        }
        String file = sheldon().project().relative(item.file());
        Stream.concat(item.problems().stream(), item.deadReferences().stream())
                .forEach(problem -> console()
                        .print("    ", Style.YELLOW.of(file + ":" + problem.line() + ": " + problem.message())));
    }

    private static String verdict(Item item) {
        Judgement judgement = item.judgement();
        if (judgement == null) {
            return "-";
        }
        return EnumNames.of(judgement.verdict())
                + (judgement.into() == null ? "" : " into " + judgement.into())
                + (item.status() == Status.JUDGED ? "" : " (" + EnumNames.of(item.status()) + ")");
    }
}
