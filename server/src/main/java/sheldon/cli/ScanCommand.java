package sheldon.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import sheldon.cli.Console.Style;
import sheldon.contract.Config;
import sheldon.git.Project;
import sheldon.io.Disk;
import sheldon.io.EnumNames;
import sheldon.io.Environment;
import sheldon.io.UsageException;
import sheldon.scan.audit.Audit;
import sheldon.scan.audit.AuditFinding;
import sheldon.scan.audit.AuditReport;
import sheldon.scan.audit.AuditVerdict;

@Command(
        name = "scan",
        description = "Audit the repository before it goes public: secrets, personal data, internal references,"
                + " dangerous files, unlisted variables and the history. Changes nothing, and masks every value.")
final class ScanCommand extends Subcommand {
    enum Format {
        TEXT,
        MARKDOWN,
        JSON,
        SARIF
    }

    @Parameters(arity = "0..1", paramLabel = "FOLDER", description = "What to audit. Default: this project.")
    @Nullable
    String folder;

    @Option(names = "--format", paramLabel = "FORMAT", description = "text (the default), markdown, json or sarif.")
    @Nullable
    Format format;

    @Option(names = "--no-history", description = "Read only the files as they are now.")
    boolean noHistory;

    @Option(names = "--strict", description = "Exit 1 on warnings too.")
    boolean strict;

    @Mixin
    JsonOption json = new JsonOption();

    @Override
    public Integer call() {
        if (json.wanted && format != null && format != Format.JSON) {
            throw new UsageException(
                    "--json and --format " + EnumNames.of(format) + " ask for two formats. Leave one out.");
        }
        AuditReport report = audit();
        switch (Objects.requireNonNullElse(format, json.wanted ? Format.JSON : Format.TEXT)) {
            case TEXT -> print(report);
            case MARKDOWN -> console().print(ScanMarkdown.of(report));
            case JSON -> console().json(report);
            case SARIF -> console().json(ScanSarif.of(report));
        }
        return report.verdict() == AuditVerdict.FAIL || (strict && report.verdict() != AuditVerdict.PASS)
                ? FINDINGS
                : FINE;
    }

    private AuditReport audit() {
        Project project = sheldon().project();
        Path target = project.root();
        if (folder != null) {
            Environment environment = sheldon().environment();
            target = Disk.real(environment.folder().resolve(folder));
            if (!Files.isDirectory(target)) {
                throw new UsageException(
                        "There is no folder " + folder + ". Give a folder, or nothing for this project.");
            }
            project = Project.find(environment.with("SHELDON_REPO_ROOT", target.toString()));
        }
        return new Audit(project, Config.read(project).allowSecrets(), console().progress()).run(target, !noHistory);
    }

    private void print(AuditReport report) {
        for (AuditReport.Section part : report.parts()) {
            console().print(Style.BOLD.of(part.part().title()), ": ", part.summary());
            for (AuditFinding finding : part.shown()) {
                console()
                        .print(
                                finding.level() == AuditFinding.Level.ERROR
                                        ? Style.RED.of("  error    ")
                                        : Style.YELLOW.of("  warning  "),
                                finding.place() + "  " + (finding.rule() + "  " + finding.preview()).strip() + "  ",
                                Style.DIM.of(finding.fingerprint()));
            }
            if (!part.findings().isEmpty()) {
                console().print("  ", part.advice(), "\n");
            }
        }
        if (report.parts().get(report.parts().size() - 1).findings().isEmpty()) {
            console().print();
        }
        report.closing().forEach(console()::print);
        Style style = switch (report.verdict()) {
            case PASS -> Style.GREEN;
            case PASS_WITH_WARNINGS -> Style.YELLOW;
            case FAIL -> Style.RED;
        };
        console().print(style.of(report.verdict().label()), " (", report.extent(), ")");
    }
}
