package sheldon.git;

import java.util.List;
import java.util.stream.Stream;

/** Searches the tracked text files of a work tree. */
public final class TrackedText {
    private TrackedText() {}

    /** The files that contain the text, among those that the patterns match; among all, with no pattern. */
    public static List<String> filesWith(Git git, String text, String... patterns) {
        String[] command = Stream.concat(
                        Stream.of("grep", "-I", "-l", "-z", "-F", "--no-color", "-e", text, "--"), Stream.of(patterns))
                .toArray(String[]::new);
        return Git.split(git.attempt(command).out());
    }

    public static List<String> files(Git git, String pattern) {
        return git.fields("ls-files", "-z", "--", pattern);
    }
}
