package sheldon.contract;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import sheldon.io.Environment;

/** Contracts around the one part that a test is about. */
final class Samples {
    static final Config NO_CONFIG = Config.parse("");
    static final Linter LINTER =
            new Linter(new Environment(Map.of("PATH", System.getenv("PATH")), Path.of(".")), "installed"::equals);

    /** The line on which {@link #withCheck} puts the check. */
    static final int CHECK_LINE = 5;

    private Samples() {}

    /** The YAML stands after {@code check: }, and its further lines are indented as given. */
    static String withCheck(String yaml) {
        return "---\nassertions:\n  - id: it\n    description: It holds\n    check: " + yaml + "\n---\nNotes.\n";
    }

    /** The YAML starts on line 2, above one sound assertion. */
    static String withKeys(String yaml) {
        return withCheck("test -f x").replaceFirst("\n", Matcher.quoteReplacement("\n" + yaml + "\n"));
    }

    static Contract read(String text) {
        return ContractAndConfig.parse(text, NO_CONFIG).contract();
    }

    static LintResult lint(String text) {
        return LINTER.lint(text, NO_CONFIG);
    }

    static void assertOnly(List<LintFinding> findings, int line, String words) {
        assertThat(findings)
                .singleElement()
                .asString()
                .startsWith("line " + line + ": ")
                .contains(words);
    }
}
