package sheldon.proof.signal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import sheldon.git.Change;
import sheldon.io.DisplayText;
import sheldon.scan.Secrets;

/** CI judges less than before: a command that tests or lints is gone, or its failure no longer counts. */
final class CiWeakened implements SignalRule {
    private static final Pattern FILE = Pattern.compile(
            "\\.(?:github|gitea|forgejo)/(?:workflows/[^/]*|actions/.*)\\.ya?ml|\\.(?:circleci|buildkite|woodpecker|gitlab)/.*\\.ya?ml|Jenkinsfile|\\.husky/pre-\\w+"
                    + "|\\.?(?:gitlab-ci|travis|drone|cirrus|woodpecker|appveyor|azure-pipelines|bitbucket-pipelines|lefthook)\\.ya?ml");
    private static final Pattern SCRIPT = Pattern.compile(
            "Dockerfile|\\.?(?:ci|github)/.*\\.sh|(?:scripts?|tools|hack)/[\\w-]*(?:cover|lint|check|ci)[\\w-]*\\.sh");
    private static final Pattern LIMIT = Pattern.compile(
            "(?i)(?:export )?(?:\\w*(?:cover|threshold)[\\w-]*|min(?:imum)?|fail.under)[:=] *['\"]?[\\d.]+.*");
    private static final Pattern FILTER = Pattern.compile("^(?:paths|branches):");
    private static final Pattern JUDGE = Pattern.compile(
            "(?i)(?<![a-z])(?:(?:py|c|vi|next|unit)?tests?|r?spec|jest|mocha|tox|nox|phpunit|bats|(?:es|py)?lint|(?:type|shell)?check|verify|vet|clippy|mypy|pyright|ruff|flake8"
                    + "|^make$|audit|tsc|rubocop|phpstan|psalm|rake|cov(?:erage)?|threshold|(?:mvnw?|gradlew?) .*(?:install|package|build)|(?:make|run) ci|ci(?:\\.sh|/run))(?![a-z])");
    private static final Pattern COMMAND = Pattern.compile(
            "^(?:- )?(?:(?:run|script|command|cmd|args|uses|\\w*(?i:cover|threshold)[\\w-]*): +(?=\\S)|(?![\\w.\"' -]+:(?: |$)))");
    private static final Pattern NO_JUDGE = Pattern.compile(
            "^(?:echo|cd|cp|mv|rm|mkdir|export|if|git)\\b|\\b(?:pip3?|apt|apt-get|npm|go|gem|brew|cargo|rustup|composer) .*\\b(?:install|add|require)\\b(?!.*(?:&&|;))|^[\\w-]+$(?<!make|tox|pytest|rake|ctest|rspec|mypy|nox)|^[\\['\"].*[\\]]$");
    /** Quotes, versions, what only finds the program, and flags that test no less. */
    private static final Pattern NO_MATTER = Pattern.compile(
            "['\"]|@[\\w.-]+|\\d+\\.\\d+\\.\\d+|^(?:(?:uv|poetry|pipenv|pdm) run |bundle exec |pnpm exec |npx |python3? -m |(?:\\./)?(?:vendor/bin|node_modules/\\.bin)/)"
                    + "| (?:-vv?|-q|-B|-ntp|--(?:verbose|quiet|locked|frozen|no-fail-fast|batch-mode|no-transfer-progress|no-daemon|colou?rs?(?:=\\w+)?))(?= |$)");

    private static final Pattern MORE =
            Pattern.compile(" (?:-race|--(?:workspace|all-targets|all-features|strict|coverage))(?= |$)");
    private static final Pattern NUMBERED =
            Pattern.compile("(?i)(.*(?:under|min\\w*|coverage)[:= ]+)(\\d+(?:\\.\\d+)?)");
    private static final Pattern CONDITION = Pattern.compile(" *(?:- )?if:(?!.*(?:always|cancelled)\\(\\))");
    private static final Pattern TRIGGER = Pattern.compile("\\b(?:push|pull_request|merge_request_event)\\b");
    private static final Pattern LOOSENS = Pattern.compile(
            "(?:continue-on-error|continueOnError|allow_failure|soft_fail): *(?!false)\\S|^(?:- )?(?:if|condition): *(?:\\$\\{\\{ *)?['\"]?(?:false|0)\\b|^if:.*&& *false"
                    + "|when: *(?:manual|never)|^set \\+e|^(?:- )?(?:run: )?exit 0|^(?:paths|branches)-ignore:|fail_ci_if_error: false|catchError|^PYTEST_ADDOPTS|^\\w+_(?:OPTS|ARGS):.*(?:skipTests|test\\.skip)|^SKIP(?:_\\w*TESTS?)?:|^\\.(?:\\w+[_-])?(?:tests?|lint):|^enabled: false");

    private static final int LONGEST_COMMAND = 2000;

    private final BeforeAndAfter versions;

    CiWeakened(BeforeAndAfter versions) {
        this.versions = versions;
    }

    static boolean isCi(String path) {
        return FILE.matcher(path).matches();
    }

    @Override
    public List<Signal> signals(ChangedPaths changes) {
        var before = new LinkedHashMap<Change, String>();
        var after = new HashMap<Change, String>();
        List<Change> unread = versions.read(
                changes.all()
                        .filter(change -> isCi(change.path())
                                || SCRIPT.matcher(change.path()).matches())
                        .toList(),
                (change, old, now) -> {
                    before.put(change, old);
                    after.put(change, now);
                });
        // A step may move to another file.
        Set<String> kept = after.values().stream()
                .flatMap(text -> commands(text).keySet().stream())
                .collect(Collectors.toSet());
        var found = new ArrayList<Signal>();
        unread.forEach(
                change -> found.add(signal(change, 0, "A file of CI was changed, and is too large to compare.")));
        before.forEach((change, old) ->
                compare(change, old, after.getOrDefault(change, ""), kept).ifPresent(found::add));
        return found;
    }

    private static Optional<Signal> compare(Change change, String before, String after, Set<String> kept) {
        Map<String, Integer> commands = commands(before);
        if (commands.isEmpty()) {
            return Optional.empty();
        }
        OptionalInt loosened = RelevantLines.of(after, LOOSENS.asPredicate())
                .firstMissingFrom(RelevantLines.of(before, LOOSENS.asPredicate()));
        if (loosened.isPresent()) {
            return Optional.of(signal(change, loosened.getAsInt(), "A step of CI may now fail unnoticed, or not run."));
        }
        Set<String> wasFree = commands(withoutConditional(before)).keySet();
        Set<String> isFree = commands(withoutConditional(after)).keySet();
        for (var command : commands(after).entrySet()) {
            if (wasFree.contains(command.getKey()) && !isFree.contains(command.getKey())) {
                return Optional.of(
                        signal(change, command.getValue(), "This step of CI now runs only under a condition."));
            }
        }
        if (!after.isEmpty()
                && (!triggers(after).containsAll(triggers(before))
                        || (filters(after) > filters(before) && triggers(after).equals(triggers(before))))) {
            return Optional.of(signal(change, 1, "CI now runs on fewer events."));
        }
        return commands.entrySet().stream()
                .filter(command -> !kept.contains(command.getKey())
                        && kept.stream().noneMatch(now -> widens(command.getKey(), now)))
                .findFirst()
                .map(command -> signal(
                        change,
                        after.isEmpty() ? 0 : command.getValue(),
                        "CI no longer runs `" + DisplayText.line(Secrets.mask(command.getKey()), 120)
                                + "` as it did."));
    }

    /** Whether the command only gained flags that test more, or a limit only rose. */
    private static boolean widens(String old, String now) {
        if (MORE.matcher(now).replaceAll("").equals(old)) {
            return true;
        }
        Matcher was = NUMBERED.matcher(old);
        Matcher is = NUMBERED.matcher(now);
        return was.matches()
                && is.matches()
                && was.group(1).equals(is.group(1))
                && Double.parseDouble(is.group(2)) > Double.parseDouble(was.group(2));
    }

    /** The commands that judge code, with their lines. Of an action only the name counts. */
    private static Map<String, Integer> commands(String text) {
        var commands = new LinkedHashMap<String, Integer>();
        int number = 0;
        for (String line : joinContinued(text)) {
            number++;
            String bare = line.replaceFirst("(?:^|\\s)#.*", "").strip();
            Matcher start = COMMAND.matcher(bare);
            String command = start.find()
                    ? NO_MATTER
                            .matcher(bare.substring(start.end()).replaceAll("\\s+", " "))
                            .replaceAll("")
                    : "";
            boolean isLimit = LIMIT.matcher(bare).matches();
            if (isLimit
                    || (JUDGE.matcher(command).find()
                            && !NO_JUDGE.matcher(command).find())) {
                commands.putIfAbsent(isLimit ? bare : command, number);
            }
        }
        return commands;
    }

    /** A command that goes on after a backslash stands on its first line. Every line keeps its number. */
    private static List<String> joinContinued(String text) {
        var lines = new ArrayList<>(List.of(text.split("\n", -1)));
        for (int i = lines.size() - 2; i >= 0; i--) {
            if (lines.get(i).endsWith("\\") && lines.get(i + 1).length() < LONGEST_COMMAND) {
                lines.set(i, lines.get(i).replace('\\', ' ') + lines.set(i + 1, ""));
            }
        }
        return lines;
    }

    /** Without the steps and jobs that have an {@code if}: the lines around it that are indented as deep. */
    private static String withoutConditional(String text) {
        List<String> lines = text.lines().filter(line -> !line.isBlank()).toList();
        var conditional = new BitSet();
        for (int i = 0; i < lines.size(); i++) {
            if (!conditional.get(i) && CONDITION.matcher(lines.get(i)).lookingAt()) {
                int depth = lines.get(i).indexOf("if:");
                int start = i;
                int end = i + 1;
                while (start > 0 && lines.get(start).startsWith(" ".repeat(depth))) {
                    start--;
                }
                while (end < lines.size() && lines.get(end).startsWith(" ".repeat(depth))) {
                    end++;
                }
                conditional.set(start, end);
            }
        }
        return IntStream.range(0, lines.size())
                .filter(i -> !conditional.get(i))
                .mapToObj(lines::get)
                .collect(Collectors.joining("\n"));
    }

    private static long filters(String text) {
        return text.lines()
                .takeWhile(line -> !line.startsWith("jobs:"))
                .map(String::strip)
                .filter(FILTER.asPredicate())
                .count();
    }

    private static Set<String> triggers(String text) {
        return text.lines()
                .takeWhile(line -> !line.startsWith("jobs:"))
                .flatMap(line -> TRIGGER.matcher(line.replaceFirst("#.*", "")).results())
                .map(MatchResult::group)
                .collect(Collectors.toSet());
    }

    private static Signal signal(Change change, int line, String what) {
        return new Signal(RunnerConfig.ID, change.path(), line, what + " Say why CI is no weaker.");
    }
}
