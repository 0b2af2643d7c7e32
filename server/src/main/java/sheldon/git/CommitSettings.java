package sheldon.git;

import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import sheldon.io.EnvironmentException;
import sheldon.io.Exec;

/**
 * The user's git settings that bear on a new commit.
 *
 * @param hookEvents the events of hooks that are set in the config, as git 2.54 allows
 */
record CommitSettings(boolean signs, @Nullable String hooksPath, Set<String> hookEvents) {
    static CommitSettings read(Git git) {
        Exec.Result found =
                git.attempt("config", "-z", "--get-regexp", "^(commit\\.gpgsign|core\\.hookspath|hook\\..*\\.event)$");
        if (!found.ok() && found.exit() != 1) {
            throw new EnvironmentException(
                    "git could not read its settings: " + git.why(found) + "\nFix that, then try again.");
        }
        boolean signs = false;
        String hooksPath = null;
        var events = new HashSet<String>();
        for (String entry : Git.split(found.out())) {
            String[] parts = entry.split("\n", 2);
            String value = parts.length > 1 ? parts[1] : "true";
            switch (parts[0]) {
                case "commit.gpgsign" -> signs = !value.matches("(?i)|false|no|off|0");
                case "core.hookspath" -> hooksPath = value;
                default -> events.add(value);
            }
        }
        return new CommitSettings(signs, hooksPath, events);
    }
}
