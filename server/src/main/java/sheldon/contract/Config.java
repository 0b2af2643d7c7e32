package sheldon.contract;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import sheldon.git.Branches;
import sheldon.git.Project;
import sheldon.io.RefusalException;
import sheldon.io.TextFiles;
import sheldon.io.Yaml;
import sheldon.scan.Secrets;

/** The project's {@code .sheldon/config.yaml}, with the text that it was read from. */
public record Config(
        String text,
        @Nullable String baseBranch,
        String branchPrefix,
        @Nullable Integer maxReworks,
        int maxParallel,
        @Nullable Long tokenBudget,
        @Nullable String setup,
        List<String> protect,
        List<String> allowSecrets,
        LandingConfig landing,
        boolean prefersWorktree,
        List<Service> services,
        ReviewRule review,
        AgentSettings agents,
        ProbeRules probes,
        List<Assertion> assertions) {
    public static final String PATH = ".sheldon/config.yaml";
    public static final String USUAL_PREFIX = "mission/";
    private static final int DEFAULT_PARALLEL = 3;
    private static final Config NONE = new Config(
            "",
            null,
            USUAL_PREFIX,
            null,
            DEFAULT_PARALLEL,
            null,
            null,
            List.of(),
            List.of(),
            LandingConfig.DEFAULT,
            false,
            List.of(),
            ReviewRule.NEVER,
            AgentSettings.DEFAULT,
            ProbeRules.DEFAULT,
            List.of());

    /** The values of {@code isolation}. */
    private enum Place {
        CHECKOUT,
        WORKTREE
    }

    /** The defaults where there is no file. A wrong file is refused by line. */
    public static Config read(Project project) {
        return parse(text(project));
    }

    /** The file in the checkout; empty if there is none. */
    public static String text(Project project) {
        Path misnamed = project.config().resolveSibling("config.yml");
        if (Files.exists(misnamed) && !Files.exists(project.config())) {
            throw new RefusalException(
                    "Sheldon would ignore " + project.relative(misnamed) + ". Rename it to " + PATH + ".");
        }
        return TextFiles.readIfPresent(project.config()).orElse("");
    }

    public static Config parse(String text) {
        var findings = new LintFindings();
        Config config = read(text, new AssertionReader(findings), findings);
        if (!findings.errors().isEmpty()) {
            throw new RefusalException(findings.errors().stream()
                    .map(error -> PATH + ":" + error.line() + ": " + error.message())
                    .collect(Collectors.joining("\n")));
        }
        return config;
    }

    /** As much as can be read; the findings say what could not. */
    static Config read(String text, AssertionReader reader, LintFindings findings) {
        return text.isBlank()
                ? NONE
                : findings.attempt(() -> YamlFields.parse(TextFiles.normalize(text), 1, findings))
                        .map(fields -> read(text, fields, reader))
                        .orElse(NONE);
    }

    private static Config read(String text, YamlFields fields, AssertionReader reader) {
        var config = new Config(
                text,
                fields.get("base_branch", Yaml::text).orElse(null),
                fields.get("branch_prefix", Config::branchPrefix).orElse(USUAL_PREFIX),
                fields.number("max_reworks", 0, Contract.MAX_REWORKS).orElse(null),
                fields.number("max_parallel", 1, 64).orElse(DEFAULT_PARALLEL),
                fields.get("token_budget", value -> value.number(1, 1_000_000_000_000L))
                        .orElse(null),
                fields.get("setup", reader::command).orElse(null),
                PathPatterns.read(fields, "protect"),
                fields.list("allow_secrets", Config::allowEntry),
                LandingConfig.read(fields),
                fields.get("isolation", value -> value.choice(Place.class)).orElse(Place.CHECKOUT) == Place.WORKTREE,
                ServiceReader.read(fields, reader),
                fields.get("review", value -> value.choice(ReviewRule.class)).orElse(ReviewRule.NEVER),
                AgentSettings.read(fields),
                ProbeRules.read(fields),
                reader.readShared(fields));
        fields.refuseUnknown();
        return config;
    }

    private static String allowEntry(Yaml item) {
        Optional<String> problem = Secrets.problemWithAllowEntry(item.text());
        if (problem.isPresent()) {
            throw item.bad("is not usable: " + problem.get());
        }
        return item.text();
    }

    private static String branchPrefix(Yaml value) {
        if (!isBranchPrefix(value.text())) {
            throw value.bad("must be the start of a branch's name, such as feat/, in letters, digits and . _ - /");
        }
        return value.text();
    }

    /** Such a name needs no quotes in the commands that refusals give. */
    public static boolean isBranchPrefix(String text) {
        return text.matches("[\\p{L}\\p{N}._/-]{1,100}")
                && !text.startsWith("refs/")
                && Branches.isValidName(text + "0");
    }
}
