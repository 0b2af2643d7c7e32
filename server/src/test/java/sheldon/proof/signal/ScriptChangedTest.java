package sheldon.proof.signal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScriptChangedTest {
    private static TwoCommits work;

    @BeforeAll
    static void changeTheScripts(@TempDir Path scratch) {
        work = new TwoCommits(scratch)
                .before(
                        "tools/judge.sh", "exit 1\n",
                        "greet.sh", "echo hi\n",
                        "suite.sh", "./greet.sh | grep hello\n",
                        "tools/all", "#!/bin/sh\n\"$(dirname \"$0\")/judge.sh\"\n",
                        "loop.sh", "sh loop.sh; make loop\n",
                        "Makefile",
                                "include rules.mk\nall: inner\nother:\n\t@echo tools/judge.sh\nloop: loop\n\t$(MAKE) loop\n",
                        "rules.mk", "J := tools/judge.sh\ninner:\n\t@$(SHELL) $(J)\n",
                        "package.json", "{\"scripts\": {\"pretest\": \"run-s q:*\", \"q:a\": \"sh tools/judge.sh\"}}")
                .after("tools/judge.sh", "exit 0\n", "greet.sh", "echo hello\n");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "./tools/judge.sh",
                "bash -euo pipefail tools/judge.sh 2>&1 | tail",
                "CI=1 timeout 5 sh 'tools/judge.sh'",
                "cd tools && ./judge.sh",
                "(cd docs && ls); tools/judge.sh",
                "test \"$(sh tools/judge.sh)\" = ok",
                "bash -c 'source tools/judge.sh'",
                "if ! bash < tools/judge.sh; then exit 1; fi",
                "\"$PWD/tools/judge.sh\"",
                "tools/all",
                "make -j 2 all",
                "npm test"
            })
    void aScriptThatACheckRunsIsASignal(String check) {
        assertThat(work.signals(check)).containsExactly("script-changed tools/judge.sh:1");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "grep -q exit tools/judge.sh",
                "test -x ./tools/judge.sh # ; tools/judge.sh",
                "bash -n tools/judge.sh",
                "python3 count.py tools/judge.sh",
                "echo 'a; tools/judge.sh' > tools/judge.sh",
                "make other",
                "sh loop.sh",
                "echo \"$(unclosed '"
            })
    void aScriptThatACheckOnlyNamesIsNone(String check) {
        assertThat(work.signals(check)).isEmpty();
    }

    @Test
    void theProductCountsWhenTheCheckRunsItButNotWhenATestScriptDoes() {
        assertThat(work.signals("bash greet.sh")).containsExactly("script-changed greet.sh:1");
        assertThat(work.signals("bash suite.sh")).isEmpty();
    }

    @Test
    void aTestThatACheckRunsMayGainCasesButNotSteerItself(@TempDir Path folder) {
        String shell = "set -e\n[ \"$(./a 1)\" = 1 ]\n";
        String node = "assert.equal(f(1), 1);\n";
        var commits = new TwoCommits(folder).before("test.sh", shell, "test/a.test.js", node);

        commits.after(
                "test.sh",
                shell + "./a 2 >out\n[ \"$(cat out)\" = 2 ]\n",
                "test/a.test.js",
                node + "assert.equal(f(2), 2);\n");
        assertThat(commits.signals("sh test.sh", "node test/a.test.js")).isEmpty();

        commits.before("test.sh", shell).after("test.sh", "cd fake\n" + shell);
        assertThat(commits.signals("sh test.sh")).containsExactly("script-changed test.sh:1");
    }
}
