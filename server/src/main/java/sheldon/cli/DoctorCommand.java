package sheldon.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import sheldon.app.Sheldon;
import sheldon.cli.Console.Style;
import sheldon.doctor.Doctor;
import sheldon.doctor.DoctorCheck;
import sheldon.io.DisplayText;
import sheldon.io.EnumNames;

@Command(name = "doctor", description = "Check the set-up, and say how to fix what is wrong.")
final class DoctorCommand extends Subcommand {
    @Mixin
    JsonOption json = new JsonOption();

    @Override
    public Integer call() {
        Doctor.Diagnosis diagnosis = new Doctor(
                        sheldon().project(),
                        sheldon().missions(),
                        sheldon().brain(),
                        sheldon().epics())
                .examine(Sheldon.version());
        json.show(console(), diagnosis, found -> found.checks().forEach(this::print));
        return diagnosis.ok() ? FINE : FINDINGS;
    }

    private void print(DoctorCheck check) {
        Style style = switch (check.status()) {
            case OK -> Style.GREEN;
            case WARN -> Style.YELLOW;
            case FAIL -> Style.RED;
        };
        console()
                .print(
                        style.of("%-5s".formatted(EnumNames.of(check.status()))),
                        " %-14s ".formatted(check.name()),
                        DisplayText.line(check.detail(), 1000));
        if (!check.fix().isEmpty()) {
            console().print(" ".repeat(21), Style.BOLD.of("Fix: "), check.fix());
        }
    }
}
