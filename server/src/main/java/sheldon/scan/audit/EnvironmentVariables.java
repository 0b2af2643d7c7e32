package sheldon.scan.audit;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sheldon.scan.Keywords;
import sheldon.scan.LazyPattern;
import sheldon.scan.Secrets;

/** The environment variables that code reads, against those that an {@code .env.example} tells a newcomer about. */
final class EnvironmentVariables {
    private static final int MOST = 20_000;
    private static final Pattern TEMPLATE = Pattern.compile(
            "(?i)(?:.*/)?(?:\\.?env(?:\\.\\w+)?[.-](?:example|sample|template|dist|defaults)|(?:example|sample)\\.env)");
    private static final Pattern CODE = Pattern.compile(
            ".*\\.(?:[cm]?[jt]sx?|vue|svelte|py|go|rs|rb|erb|java|kts?|scala|cs|swift|php|exs?|c|cc|cpp|prisma)");

    /** What tests and other people's code read is not this project's setup. */
    private static final Pattern NOT_OURS = Pattern.compile(
            "(?:^|/)(?:node_modules|vendor|third_party|tests?|__tests__|spec)/|[._](?:test|spec|min|d)\\.\\w+$");

    private static final Pattern COMMENT = Pattern.compile("\\s*(?://|/?\\*|#)");
    private static final Pattern ENTRY = Pattern.compile("[#\\s]*(?:export\\s+)?(\\w+)\\s*(?:[=:]|$)");

    /** What the system, a terminal, a CI service or a language's own tools set. */
    private static final Pattern GIVEN = Pattern.compile(
            "PATH|PATHEXT|HOME|HOMEPATH|HOMEDRIVE|USER|USERNAME|USERPROFILE|LOGNAME|HOSTNAME|PWD|SHELL|COMSPEC|LANG|LANGUAGE|TZ"
                    + "|TMP|TEMP|TMPDIR|EDITOR|VISUAL|PAGER|DISPLAY|COLUMNS|LINES|COLORTERM|NO_COLOR|FORCE_COLOR|OSTYPE|CI|DEBUG"
                    + "|(?:LOCAL)?APPDATA|SYSTEMROOT|WINDIR|(?:HTTPS?|NO|ALL)_PROXY|JAVA_HOME|GOPATH|PYTHONPATH|VIRTUAL_ENV|OUT_DIR"
                    + "|DEV|PROD|MODE|SSR|(?:RAILS|RACK)_ENV|TERM(?:_.*)?|(?:LC|XDG|NODE|CARGO|RUNNER|CI)_.*"
                    + "|CC|CXX|CPP|AR|(?:C|CXX|CPP|LD|AR|ARCH)FLAGS|(?:DY)?LD_LIBRARY_PATH|SOURCE_DATE_EPOCH|MACOSX_DEPLOYMENT_TARGET"
                    + "|BROWSER|MANPAGER|WAYLAND_DISPLAY|MSYSTEM|PROGRAMFILES|POSIXLY_CORRECT|JEST_WORKER_ID|PYTHON[A-Z]+"
                    + "|PROCESSOR_(?:ARCHITE|IDENT).*|COMP_(?:C?WORDS?|LINE|POINT)|ACTIONS_(?:ID_TOKEN|RUNTIME)_.*"
                    + "|QUERY_STRING|REQUEST_METHOD|CONTENT_(?:LENGTH|TYPE)|PATH_INFO|SCRIPT_NAME|SERVER_(?:PROTOCOL|SOFTWARE)"
                    + "|GITHUB_(?:ACTIONS?|SHA|OUTPUT|ENV|WORKSPACE|(?:REF|RUN|EVENT|REPOSITORY|WORKFLOW|SERVER).*)");

    private static final String NAME = "([A-Z][A-Z0-9_]{1,100})";
    private static final LazyPattern DOTTED =
            new LazyPattern("(?:process|meta|Bun)\\.env\\??\\." + NAME + "(?: *(?:[^\\w =]|==|$)| +\\w)");
    private static final LazyPattern QUOTED = new LazyPattern(
            "(?:env|ENV|Env|environ|environment|EnvironmentVariable|env!|env::var(?:_os)?)(?:\\.(?:get|fetch))?[\\[(] *[\"'`]"
                    + NAME + "[\"'`](?: *[,)]|\\] *(?:[^ =]|==|$))");
    private static final Keywords<LazyPattern> READS = new Keywords<>(
            List.of(DOTTED, QUOTED),
            shape -> shape.equals(DOTTED) ? List.of("process.env", "meta.env", "bun.env") : List.of("env"));

    private final Secrets secrets;
    private final Set<String> listed = new HashSet<>();
    private final Map<String, AuditFinding> used = new TreeMap<>();

    EnvironmentVariables(Secrets secrets) {
        this.secrets = secrets;
    }

    /** What to do with each line of this file. */
    LineStream.Visitor reader(String file) {
        if (TEMPLATE.matcher(file).matches()) {
            return (line, text, binary) -> {
                Matcher entry = ENTRY.matcher(text);
                if (entry.lookingAt() && listed.size() < MOST) {
                    listed.add(entry.group(1));
                }
            };
        }
        boolean ours = CODE.matcher(file).matches() && !NOT_OURS.matcher(file).find();
        var unpacking = new JsEnvDestructuring();
        return (line, text, binary) -> {
            if (ours && !COMMENT.matcher(text).lookingAt()) {
                unpacking.line(text).forEach(name -> use(file, line, name));
                READS.find(text, (shape, start) -> {
                    if (!text.regionMatches(true, start - 3, "set", 0, 3)) {
                        shape.at(text, start).ifPresent(name -> use(file, line, name.of(text)));
                    }
                    return start;
                });
            }
        };
    }

    /** The first use of each variable that no template lists. */
    List<AuditFinding> missing() {
        return used.entrySet().stream()
                .filter(use -> !listed.contains(use.getKey()))
                .map(Map.Entry::getValue)
                .toList();
    }

    private void use(String file, int line, String name) {
        if (name.matches(NAME)
                && !used.containsKey(name)
                && used.size() < MOST
                && !GIVEN.matcher(name).matches()) {
            secrets.unlessAllowed("unlisted-variable", file, line, "", name)
                    .ifPresent(use -> used.put(
                            name,
                            AuditFinding.of(use, AuditFinding.Level.WARNING).showing(Secrets.mask(name))));
        }
    }
}
