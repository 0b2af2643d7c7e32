package sheldon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sheldon.io.ShellQuote;
import sheldon.testing.CliRun;
import sheldon.testing.OnScenario;

class CompletionTest extends OnScenario {
    /** What Tab offers after these words, the last of which is being typed. */
    private List<String> offered(String shell, String... words) {
        repo.write(
                "completion",
                CliRun.run(repo.environment(), "completion", shell).out());
        String line = Stream.of(words).map(ShellQuote::word).collect(Collectors.joining(" ", "(sheldon ", ")"));
        String script = shell.equals("bash")
                ? ". ./completion; COMP_WORDS=%s; COMP_CWORD=%d; _sheldon_bash; echo \"${COMPREPLY[*]}\""
                        .formatted(line, words.length)
                : ("compdef() { :; }; compadd() { shift; echo ${(M)@:#${words[CURRENT]}*}; }; . ./completion;"
                                + " words=%s; CURRENT=%d; _sheldon_zsh")
                        .formatted(line, words.length + 1);
        return Pattern.compile(" ")
                .splitAsStream(repo.sh(shell + " -c " + ShellQuote.word(script)))
                .filter(word -> !word.isEmpty())
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"bash", "zsh"})
    void tabOffersCommandsOptionsValuesMissionsAndBranches(String shell) {
        org.junit.jupiter.api.Assumptions.assumeTrue(
                repo.environment().which(shell).isPresent(), shell + " is not installed");
        String id = project.mission().id();
        repo.write(".missions/$(touch ran)/state.json", "");

        assertThat(offered(shell, "li")).containsExactly("list", "lint");
        assertThat(offered(shell, "brain", "re")).containsExactly("recall");
        assertThat(offered(shell, "abort", id, "--de")).containsExactly("--delete-branch");
        assertThat(offered(shell, "list", "--json", "--phase", "valid")).containsExactly("validating", "validated");
        assertThat(offered(shell, "status", "")).containsExactly(id);
        assertThat(offered(shell, "verify", "ma")).containsExactly("main");
        assertThat(offered(shell, "verify", "--junit", "")).isEmpty();
    }
}
