package sheldon.forge;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import sheldon.git.TreeFiles;
import sheldon.io.DisplayText;
import sheldon.io.ParseException;

/**
 * A pull request's description: Sheldon's part between two marks, and around it the project's template or what people
 * have written since.
 *
 * @param blocks Sheldon's part, as Markdown paragraphs, tables and code blocks
 * @param cutNote ends Sheldon's part if not all of it fits
 */
public record PullRequestBody(String around, List<String> blocks, String cutNote) {
    private static final String START = "<!-- sheldon:proof -->";
    private static final String END = "<!-- /sheldon:proof -->";
    private static final Pattern TEMPLATE = Pattern.compile(
            "(?i)(\\.github/|docs/)?pull_request_template(\\.md|\\.txt)?|\\.gitlab/merge_request_templates/default\\.md");

    /** The template in a commit of the base, or "" if it has none that can be read. */
    public static String template(TreeFiles files, String commit) {
        List<TreeFiles.TreeEntry> entries = Stream.of(".github/", ".", "docs/", ".gitlab/merge_request_templates/")
                .flatMap(folder -> files.list(commit, folder).stream())
                .filter(entry ->
                        entry.isPlainFile() && TEMPLATE.matcher(entry.path()).matches())
                .toList();
        try {
            return entries.isEmpty() ? "" : files.text(entries.get(0));
        } catch (ParseException e) {
            return "";
        }
    }

    /** Sheldon's part in another description, in place of any earlier one. */
    PullRequestBody within(String description) {
        return new PullRequestBody(description, blocks, cutNote);
    }

    /** As much as fits. Code is never cut, since the rest of the text would then be read as code, or code as text. */
    String text(Predicate<String> fits) {
        String whole = joined(blocks);
        if (fits.test(whole)) {
            return whole;
        }
        if (!fits.test(shortened(0))) {
            return around.isEmpty()
                    ? cutNote
                    : within(DisplayText.cut(around, around.length() / 2).replaceFirst("^…$", ""))
                            .text(fits);
        }
        int fitting = 0;
        int tooLong = whole.length();
        while (tooLong - fitting > 1) {
            int middle = (fitting + tooLong) >>> 1;
            if (fits.test(shortened(middle))) {
                fitting = middle;
            } else {
                tooLong = middle;
            }
        }
        return shortened(fitting);
    }

    /** With the blocks that fit in so many characters, and of a table or a list the first lines. */
    private String shortened(int characters) {
        var kept = new ArrayList<String>();
        int room = characters;
        for (String block : blocks) {
            if (block.length() > room) {
                int end = block.lastIndexOf('\n', room);
                if (end > 0 && !block.startsWith("```")) {
                    kept.add(block.substring(0, end));
                }
                break;
            }
            kept.add(block);
            room -= block.length();
        }
        kept.add(cutNote);
        return joined(kept);
    }

    private String joined(List<String> part) {
        int start = around.indexOf(START);
        // A command in the earlier part may quote the mark.
        int end = around.lastIndexOf(END);
        boolean marked = start >= 0 && end > start;
        String before = (marked ? around.substring(0, start) : around).stripTrailing();
        return (before.isEmpty() ? "" : before + "\n\n") + START + "\n\n" + String.join("\n\n", part) + "\n\n" + END
                + (marked ? around.substring(end + END.length()) : "\n");
    }
}
