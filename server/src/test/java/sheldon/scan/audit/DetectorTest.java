package sheldon.scan.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sheldon.scan.Secrets;

/** A ^ in a sample is dropped at run time, so that this file passes the audit. */
class DetectorTest {
    private static List<String> rules(String sample) {
        var rules = new ArrayList<String>();
        new Detector(new Secrets(List.of()), (part, finding) -> rules.add(finding.rule()))
                .line("a", 1, sample.replace("^", ""));
        return rules;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            private-mail    | Write to k.larsen@^gmail.com.
            private-mail    | <klarsen@^yahoo.co.uk>
            private-address | host: 10.^14.2.77:5432
            private-address | http://192.^168.4.20/admin
            ssh-target      | ssh -p 22 deploy@^build.acme.io
            ssh-target      | scp a.tgz root@^vega:/srv
            home-path       | open("/home^/klarsen/data")
            home-path       | HOME=/home^/klarsen
            home-path       | file:///Users^/klarsen
            home-path       | C:^\\Users\\klarsen\\code
            home-path       | "C:^\\\\Users\\\\klarsen"
            internal-host   | https:^//wiki.acme.corp/start
            """)
    void aTraceOfAPersonOrAMachineIsFound(String rule, String sample) {
        assertThat(rules(sample)).containsExactly(rule);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "you@gmail.com team@acme.io john.doe@gmail.com k@mail.ru.example.org",
                "10.0.0.0/8 192.168.1.1 172.32.0.5 110.2.3.4 10.2.3.4.5 10.1.2.300",
                "derby-10.14.2.1.jar <version>10.14.2.1</version> section 10.2.3.4",
                "ssh git@github.com; ssh user@host; ssh deploy@example.com; npm i ssh left-pad@1.3.0",
                "/home/user/a /home/runner/work /Users/you/a /home/$USER/a ../home/view/a x.io/home/news/ get(\"/home/about\")",
                "git+ssh://git@my.custom.git.com:name/project.git //10.10.10.10",
                "http://host.docker.internal:80 https://a.corp.acme.io"
            })
    void examplesAndLookAlikesPass(String sample) {
        assertThat(rules(sample)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            a.ts      | const a = process.env.DB_URL ?? ''          | 1
            a.js      | const { DB_URL, HOME } = process.env        | 1
            a.js      | const { HOME: home, DB_URL = 'x' } = process.env | 1
            a.js      | const { DB_URL } = settings                 | 0
            a.js      | process.env['DB_URL']                       | 1
            a.py      | os.environ.get("DB_URL", "")                | 1
            a.go      | os.LookupEnv("DB_URL")                      | 1
            a.rs      | std::env::var("DB_URL")                     | 1
            a.rb      | ENV.fetch('DB_URL')                         | 1
            A.java    | System.getenv("DB_URL")                     | 1
            A.cs      | Environment.GetEnvironmentVariable("DB_URL") | 1
            A.swift   | processInfo.environment["DB_URL"]           | 1
            a.js      | process.env.DB_URL = 'set here'             | 0
            a.go      | os.Setenv("DB_URL", "a")                    | 0
            a.js      | // process.env.DB_URL                       | 0
            a.py      | os.environ.get("CFLAGS", "")                | 0
            a.md      | process.env.DB_URL                           | 0
            a.test.js | process.env.DB_URL                          | 0
            """)
    void aVariableCountsWhereTheProjectsCodeReadsIt(String file, String line, int count) {
        var variables = new EnvironmentVariables(new Secrets(List.of()));
        variables.reader(file).line(1, line, false);

        assertThat(variables.missing())
                .extracting(AuditFinding::preview)
                .isEqualTo(Collections.nCopies(count, "DB_URL"));
    }

    @Test
    void variablesThatAreUnpackedOverSeveralLinesCount() {
        var variables = new EnvironmentVariables(new Secrets(List.of()));
        LineStream.Visitor reader = variables.reader("a.ts");
        List<String> lines = List.of(
                "const {",
                "  OTHER,",
                "} = settings;",
                "const {",
                "  DB_URL, // where",
                "  PORT = 80,",
                "} = process.env;");
        lines.forEach(line -> reader.line(1, line, false));

        assertThat(variables.missing()).extracting(AuditFinding::preview).containsExactly("DB_URL", "PORT");
    }
}
