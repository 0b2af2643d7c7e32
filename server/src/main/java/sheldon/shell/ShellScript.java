package sheldon.shell;

import java.util.List;

/**
 * Shell text, parsed.
 *
 * @param commands every simple command, those in substitutions too. A substitution's place is marked {@code $_}.
 * @param bare the text without its comments, and with each quoted part, escape and line of a here-document reduced to
 *     an underscore. An operator in it is a real operator.
 * @param isUnfinished whether the text ends inside quotes or after a backslash
 */
public record ShellScript(List<ShellCommand> commands, String bare, boolean isUnfinished) {
    public static ShellScript parse(String text) {
        return new ShellParser(text).parse();
    }
}
