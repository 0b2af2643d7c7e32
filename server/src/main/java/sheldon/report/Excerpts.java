package sheldon.report;

import java.util.stream.Collectors;
import sheldon.io.DisplayText;
import sheldon.scan.Secrets;

/** What people and models wrote, cut down to stand in a line of a report. */
public final class Excerpts {
    private static final int GOAL = 200;
    private static final int QUOTE = 240;

    private Excerpts() {}

    public static String goal(String goal) {
        return DisplayText.line(Secrets.mask(goal), GOAL);
    }

    /** The start of a Markdown text as plain prose, cut between words. */
    static String quote(String markdown) {
        String prose = DisplayText.visible(Secrets.mask(markdown)
                .lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty() && !line.matches("(?s)#{1,6} .*|```.*|[-|: ]+"))
                .map(line -> line.replaceFirst("^[-*] +", "").replace("**", "").replace('\t', ' '))
                .limit(QUOTE)
                .collect(Collectors.joining(" ")));
        int space = prose.lastIndexOf(' ', QUOTE - 1);
        return DisplayText.cut(prose, prose.length() > QUOTE && space > QUOTE / 2 ? space + 1 : QUOTE);
    }
}
