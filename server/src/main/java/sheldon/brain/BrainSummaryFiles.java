package sheldon.brain;

import java.nio.file.Path;
import java.util.List;
import sheldon.io.Disk;
import sheldon.io.DisplayText;
import sheldon.io.EnumNames;

/** The two files that follow the active set: README.md for people, and .count for the statusline. */
final class BrainSummaryFiles {
    private static final int SHOWN_OF_A_TYPE = 200;

    private BrainSummaryFiles() {}

    static void write(Path folder, List<Entry> active) {
        Disk.writeDerived(folder.resolve(".count"), active.size() + "\n");
        var text = new StringBuilder("# What this project has learned\n\n")
                .append("Sheldon rewrites this digest from seed.jsonl and entries.jsonl, so edits here do not last.\n");
        for (Entry.Type type : Entry.Type.values()) {
            List<Entry> entries =
                    active.stream().filter(entry -> entry.type() == type).toList();
            int older = Math.max(0, entries.size() - SHOWN_OF_A_TYPE);
            if (!entries.isEmpty()) {
                text.append("\n## ")
                        .append(type)
                        .append(" (")
                        .append(entries.size())
                        .append(")\n\n");
            }
            if (older > 0) {
                text.append(older).append(" older ones are left out; `sheldon brain list` has them all.\n\n");
            }
            entries.subList(older, entries.size()).forEach(entry -> text.append(item(entry)));
        }
        Disk.writeDerived(folder.resolve("README.md"), text.toString());
    }

    private static String item(Entry entry) {
        return "- **" + DisplayText.line(entry.topic(), 200) + "**: " + DisplayText.line(entry.text(), 1_000) + " ("
                + EnumNames.of(entry.confidence()) + ", `" + DisplayText.line(entry.id(), 60) + "`)\n";
    }
}
