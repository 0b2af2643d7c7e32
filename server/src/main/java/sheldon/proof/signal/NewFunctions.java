package sheldon.proof.signal;

import java.util.regex.Pattern;

/** Hears added lines in order, and joins a new function's first line of code to its head, where it shows as empty. */
final class NewFunctions {
    private static final Pattern HEAD = Pattern.compile("def .*:\\s*|(?:export )?(?:async )?func(?:tion)? .*\\{\\s*");
    private static final Pattern NO_BODY = Pattern.compile("pass|\\.\\.\\.|}|// ?TODO\\W*");

    private String path = "";
    private int number;
    private String previous = "";

    String withHead(String file, int line, String text) {
        String head = file.equals(path) && line == number + 1 ? previous : "";
        String code = text.strip();
        boolean isDocstring = code.startsWith("\"\"\"") && code.endsWith("\"\"\"");
        // A decorator, such as that of an overload or of a group of commands, can be all that a function is for.
        previous = isDocstring ? head : head.startsWith("@") && !code.startsWith("@") ? "" : text;
        path = file;
        number = line;
        if (file.endsWith(".pyi") || (head.startsWith("@") && code.startsWith("def "))) {
            return "";
        }
        return NO_BODY.matcher(code).matches() && HEAD.matcher(head).matches() ? head.strip() + " " + code : text;
    }
}
