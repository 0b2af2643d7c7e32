package sheldon.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import sheldon.brain.Brain;
import sheldon.brain.DuplicateFinder;
import sheldon.brain.Entry;
import sheldon.brain.StrategyOutcome;
import sheldon.cli.Console.Style;
import sheldon.io.DisplayText;
import sheldon.io.EnumNames;

@Command(
        name = "brain",
        description = "Search and tend what the project has learned.",
        subcommands = {
            BrainCommand.Recall.class,
            BrainCommand.ListAll.class,
            BrainCommand.Dedup.class,
            BrainCommand.Share.class
        })
final class BrainCommand {
    private static final String TYPES = "Only this type: convention, lesson, proposal, agent-improvement or strategy.";

    private BrainCommand() {}

    @Command(name = "recall", description = "Show the entries that best fit a topic or a whole goal.")
    static final class Recall extends Subcommand {
        @Parameters(paramLabel = "WORD", description = "The topic. Without one, every entry matches.")
        List<String> words = new ArrayList<>();

        @Option(names = "--type", paramLabel = "TYPE", description = TYPES)
        Entry.@Nullable Type type;

        @Option(names = "--limit", paramLabel = "N", description = "At most this many (default: 20).")
        int limit = Brain.DEFAULT_LIMIT;

        @Mixin
        JsonOption json = new JsonOption();

        @Override
        public Integer call() {
            Brain.Recalled recalled = sheldon().brain().recall(String.join(" ", words), type, limit);
            json.show(console(), recalled, found -> {
                found.entries().forEach(entry -> print(console(), entry));
                if (found.entries().isEmpty()) {
                    console().print("No entry matches.");
                } else if (found.more() > 0) {
                    console().print(found.more(), " more match. Raise --limit to see them.");
                }
            });
            return report(console(), recalled.problems());
        }
    }

    @Command(name = "list", description = "Show every active entry, and how many there are of each type.")
    static final class ListAll extends Subcommand {
        @Mixin
        JsonOption json = new JsonOption();

        @Override
        public Integer call() {
            Brain.Listing listing = sheldon().brain().list();
            json.show(console(), listing, all -> {
                all.entries().forEach(entry -> print(console(), entry));
                Brain.Summary summary = all.summary();
                List<String> counts = summary.byType().entrySet().stream()
                        .map(count -> count.getKey() + " " + count.getValue())
                        .toList();
                console()
                        .print(
                                summary.total() == 0
                                        ? "The brain is empty. Run /sheldon:brain-learn after a mission to fill it."
                                        : summary.active() + " active of " + summary.total() + ": "
                                                + DisplayText.list(counts) + ".");
            });
            return report(console(), listing.problems());
        }
    }

    @Command(name = "dedup", description = "Report entries of one type that say nearly the same. Changes nothing.")
    static final class Dedup extends Subcommand {
        @Option(
                names = "--threshold",
                paramLabel = "SHARE",
                description = "The least share of words in common (default: 0.6).")
        double threshold = DuplicateFinder.DEFAULT_THRESHOLD;

        @Option(names = "--type", paramLabel = "TYPE", description = TYPES)
        Entry.@Nullable Type type;

        @Mixin
        JsonOption json = new JsonOption();

        @Override
        public Integer call() {
            DuplicateFinder duplicates = sheldon().brain().duplicates(type, threshold);
            json.show(console(), duplicates, found -> {
                for (DuplicateFinder.Pair pair : found.pairs()) {
                    console().print(Style.YELLOW.of(Math.round(pair.overlap() * 100) + "% of their words in common:"));
                    print(console(), pair.first());
                    print(console(), pair.second());
                }
                console()
                        .print(
                                DisplayText.count(found.pairs().size(), "pair"),
                                " at or over ",
                                threshold,
                                ". Nothing was changed.");
                if (found.stoppedEarly()) {
                    console().print("There are more. Raise --threshold, or merge these and run it again.");
                }
            });
            return Math.max(
                    report(console(), duplicates.problems()), duplicates.pairs().isEmpty() ? FINE : FINDINGS);
        }
    }

    @Command(name = "share", description = "Copy an entry to the team's seed, for you to commit.")
    static final class Share extends Subcommand {
        @Parameters(paramLabel = "ID", description = "The entry's id, or a unique start of it.")
        String id = "";

        @Mixin
        JsonOption json = new JsonOption();

        @Override
        public Integer call() {
            Brain.Shared result = sheldon().brain().share(id);
            json.show(console(), result, shared -> {
                print(console(), shared.entry());
                if (!shared.superseded().isEmpty()) {
                    console().print("It replaces the team's ", DisplayText.list(shared.superseded()), ".");
                }
                console()
                        .print(
                                shared.alreadyShared()
                                        ? "It is in " + shared.path() + " already."
                                        : "Copied to " + shared.path() + ". Commit that file to give it to the team.");
            });
            result.problems().forEach(console()::error);
            return FINE;
        }
    }

    private static void print(Console console, Entry entry) {
        console.print(
                Style.BOLD.of(DisplayText.line(entry.topic(), 200)),
                Style.DIM.of("  " + entry.type() + ", " + EnumNames.of(entry.confidence()) + ", " + entry.id()));
        entry.text().lines().forEach(line -> console.print("  ", line));
        StrategyOutcome outcome = entry.outcome();
        if (outcome != null) {
            console.print(Style.DIM.of("  outcome: " + (outcome.validatorPassesFirstTry() ? "passed" : "did not pass")
                    + " at the first try, " + DisplayText.count(outcome.reworkLoops(), "rework")));
        }
        String evidence = entry.evidence();
        if (evidence != null) {
            console.print(Style.DIM.of("  evidence: " + DisplayText.line(evidence, 200)));
        }
        console.print();
    }

    private static int report(Console console, List<String> problems) {
        problems.forEach(console::error);
        return problems.isEmpty() ? Subcommand.FINE : Subcommand.FINDINGS;
    }
}
