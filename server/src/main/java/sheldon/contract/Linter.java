package sheldon.contract;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import sheldon.io.BadText;
import sheldon.io.Environment;
import sheldon.io.Exec;
import sheldon.io.Text;
import sheldon.io.Words;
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

    public Lint lint(Path file, Config config) {
        try {
            return lint(Text.read(file), config);
        } catch (BadText e) {
            return new Lint(false, false, 0, 0, 0, List.of(new Finding(e.line(), e.reason())), List.of());
        }
    }

    public Lint lint(String text, Config config) {
        var reader = new ContractReader();
        List<Assertion> all = reader.read(text)
                .map(contract -> contract.under(config).assertions())
                .orElse(List.of());
        Findings findings = reader.findings();
        var secrets = new Secrets(config.allowSecrets());
        for (Finding command : reader.assertions().commands()) {
            problem(command.message(), secrets).ifPresent(problem -> findings.error(command.line(), problem));
        }
        for (Assertion shared : config.assertions()) {
            int line = reader.assertions().lineOf(shared.id());
            if (line > 0) {
                findings.error(line, "the id `" + shared.id() + "` is taken by " + Config.PATH + ". Rename this one.");
            }
        }
        Stream.concat(config.assertions().stream().map(Assertion::check), Stream.of(config.setup()))
                .filter(Objects::nonNull)
                .forEach(command -> problem(command, secrets)
                        .ifPresent(problem -> findings.error(1, "in " + Config.PATH + ", " + problem)));
        reader.skillLines().forEach((skill, line) -> {
            if (!isInstalledSkill.test(skill)) {
                findings.warn(
                        line, "the skill `" + Words.line(skill, 60) + "` is not installed. Install it or remove it.");
            }
        });
        int manual = (int) all.stream().filter(Assertion::isManual).count();
        return new Lint(
                findings.errors().isEmpty(),
                reader.hasFrontmatter(),
                all.size(),
                all.size() - manual,
                manual,
                findings.errors(),
                findings.warnings());
    }

    private Optional<String> problem(String command, Secrets secrets) {
        return command.lines()
                .flatMap(line -> secrets.inLine("contract.md", 1, line).stream())
                .findFirst()
                .map(secret -> "the command holds a secret (" + secret.rule() + "), and the proof would publish it."
                        + " Read it from an environment variable.")
                .or(() -> syntaxError(command));
    }

    private Optional<String> syntaxError(String command) {
        if (soundCommands.contains(command)) {
            return Optional.empty();
        }
        ProcessBuilder bash = environment.with("LC_ALL", "C").process(List.of(environment.bash(), "-n"));
        Exec.Result result = Exec.run(bash, command + "\n", Duration.ofSeconds(20));
        if (!result.ok() || !result.err().isBlank()) {
            return Optional.of("bash rejects the command ("
                    + Words.line(result.err().replaceAll("(?m)^\\S*bash: ", ""), 200) + "). Mend its syntax.");
        }
        if (soundCommands.size() < REMEMBERED) {
            soundCommands.add(command);
        }
        return Optional.empty();
    }
}
