package sheldon.contract;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import sheldon.io.DisplayText;
import sheldon.io.Environment;
import sheldon.io.Exec;
import sheldon.io.TextFiles;
import sheldon.scan.Secrets;

/** The parser's findings, plus those that need the machine: bash's syntax check and the installed skills. */
public final class Linter {
    private static final int REMEMBERED = 20_000;

    private final Environment environment;
    private final Predicate<String> isInstalledSkill;
    private final Set<String> soundCommands = ConcurrentHashMap.newKeySet();

    public Linter(Environment environment, Predicate<String> isInstalledSkill) {
        this.environment = environment;
        this.isInstalledSkill = isInstalledSkill;
    }

    public LintResult lint(Path file, Config config) {
        return lintFile(file, text -> lint(text, config));
    }

    public LintResult lint(String text, Config config) {
        var reader = new ContractReader();
        Optional<Contract> contract = reader.read(text).map(own -> own.under(config));
        List<Assertion> all = contract.map(Contract::assertions).orElse(List.of());
        LintFindings findings = reader.findings();
        inspect(reader.assertions(), config, findings);
        contract.filter(read -> findings.errors().isEmpty())
                .flatMap(read -> ServiceReader.conflict(read.services()))
                .ifPresent(problem -> findings.error(1, problem));
        for (Assertion shared : config.assertions()) {
            int line = reader.assertions().lineOf(shared.id());
            if (line > 0) {
                findings.error(line, "the id `" + shared.id() + "` is taken by " + Config.PATH + ". Rename this one.");
            }
        }
        lintConfig(config.text()).errors().forEach(error -> findings.error(1, "in " + Config.PATH + ", " + error));
        reader.skillLines().forEach((skill, line) -> {
            if (!isInstalledSkill.test(skill)) {
                findings.warn(
                        line,
                        "the skill `" + DisplayText.line(skill, 60) + "` is not installed. Install it or remove it.");
            }
        });
        return LintResult.of(reader.hasFrontmatter(), all, findings);
    }

    /** Lints a file that is written as the project's config is. */
    public LintResult lintConfig(Path file) {
        return lintFile(file, this::lintConfig);
    }

    private LintResult lintConfig(String text) {
        var findings = new LintFindings();
        var reader = new AssertionReader(findings);
        Config config = Config.read(text, reader, findings);
        inspect(reader, config, findings);
        return LintResult.of(false, config.assertions(), findings);
    }

    private static LintResult lintFile(Path file, Function<String, LintResult> lint) {
        var findings = new LintFindings();
        return findings.attempt(() -> TextFiles.read(file))
                .map(lint)
                .orElseGet(() -> LintResult.of(false, List.of(), findings));
    }

    private void inspect(AssertionReader reader, Config config, LintFindings findings) {
        var secrets = new Secrets(config.allowSecrets());
        for (AssertionReader.Literal literal : reader.literals()) {
            secretIn(literal.text(), secrets)
                    .or(() -> literal.isCommand() ? syntaxError(literal.text()) : Optional.empty())
                    .ifPresent(problem -> findings.error(literal.line(), problem));
        }
    }

    private static Optional<String> secretIn(String text, Secrets secrets) {
        return text.lines()
                .flatMap(line -> secrets.inLine("contract.md", 1, line).stream())
                .findFirst()
                .map(secret -> "this holds a secret (" + secret.rule() + "), and the proof would publish it."
                        + " Read it from an environment variable.");
    }

    private Optional<String> syntaxError(String command) {
        if (soundCommands.contains(command)) {
            return Optional.empty();
        }
        ProcessBuilder bash = environment.with("LC_ALL", "C").process(List.of(environment.bash(), "-n"));
        Exec.Result result = Exec.run(bash, command + "\n", Duration.ofSeconds(20));
        if (!result.ok() || !result.err().isBlank()) {
            String why = result.err().isBlank() ? "it gave up without a word" : result.err();
            return Optional.of("bash rejects the command ("
                    + DisplayText.line(why.replaceAll("(?m)^\\S*bash: ", ""), 200) + "). Fix its syntax.");
        }
        if (soundCommands.size() < REMEMBERED) {
            soundCommands.add(command);
        }
        return Optional.empty();
    }
}
