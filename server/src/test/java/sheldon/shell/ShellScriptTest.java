package sheldon.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShellScriptTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "git push",
                "gtimeout 60 git push",
                "/usr/bin/env git push",
                "/usr/bin/env -u HOME A=1 /usr/bin/git push",
                "/opt/homebrew/bin/gtimeout -s KILL -k 5 1.5m git push",
                "sudo -u me nice -n 5 nohup git push",
                "stdbuf -o L git push 2>&1 | tee log",
                "flock /tmp/lock git push",
                "echo a | xargs -I {} git push",
                "if true; then command git push; fi",
                "uv run --with x git push",
                "x=\"$( (cd a) && git push)\"",
                "echo `git push`",
                "git \\\n  push",
                "g\\it 'push' </dev/null",
                "echo $'it\\'s'; git push",
                "cat <<'E'\nit's\nE\ngit push",
                "echo ''#; git push",
                "node_modules/.bin/cross-env A=1 git push"
            })
    void theProgramIsFoundBehindWrappersAndQuotes(String text) {
        assertThat(ShellScript.parse(text).commands())
                .anyMatch(call -> call.name().equals("git") && call.arguments().equals(List.of("push")));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "echo 'git push'",
                "true # ; git push",
                "cat <<E\ngit push\nE",
                "command -v git",
                "scripts/env git push",
                "echo \"a; git push\"",
                "cat <<< git"
            })
    void dataIsNotACommand(String text) {
        assertThat(ShellScript.parse(text).commands())
                .noneMatch(call -> call.name().equals("git"));
    }

    @Test
    void onlyFilesCountAsOutputs() {
        assertThat(ShellScript.parse("a <in >one 2>>two 2>&1 >&- &>three >|four; [[ a > b ]]; (( n > 10 ))")
                        .commands())
                .flatMap(ShellCommand::outputs)
                .containsExactly("one", "two", "three", "four");
    }

    @Test
    void theBareTextHasOnlyRealOperators() {
        assertThat(ShellScript.parse("a '|' \"$(b | \"c\")\" \\; $(d | e) <<E # f | g\nh | i\nE")
                        .bare())
                .isEqualTo("a _ _ _ $(d | e) <<_ \n_\n_");
    }

    @Test
    void theTextOfAnInlineShellIsFound() {
        assertThat(ShellScript.parse("bash -o pipefail -exc 'a b' name; eval c d; grep -c e")
                        .commands())
                .flatMap(call -> call.inlineShell().stream().toList())
                .containsExactly("a b", "c d");
    }

    @Property(seed = "5", tries = 2000)
    void anyTextParses(
            @ForAll @Chars({'a', '1', ' ', '\n', '\\', '\'', '"', '`', '$', '(', ')', '<', '>', '&', '|', '#'})
                    String text) {
        assertThat(ShellScript.parse(text).bare()).doesNotContain("'", "\"", "\\");
    }
}
