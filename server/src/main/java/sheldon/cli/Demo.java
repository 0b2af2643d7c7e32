package sheldon.cli;

import static sheldon.cli.MissionPrinter.pad;

import java.util.List;
import java.util.stream.Stream;
import sheldon.app.Sheldon;
import sheldon.cli.Console.Style;
import sheldon.contract.LintResult;
import sheldon.git.Commit;
import sheldon.git.Commits;
import sheldon.git.Git;
import sheldon.git.WorkingCopy;
import sheldon.io.Disk;
import sheldon.io.DisplayText;
import sheldon.io.EnumNames;
import sheldon.io.Progress;
import sheldon.io.RefusalException;
import sheldon.io.SheldonException;
import sheldon.mission.Missions;
import sheldon.mission.lifecycle.Acceptance;
import sheldon.mission.lifecycle.Landed;
import sheldon.mission.lifecycle.NewMission;
import sheldon.mission.lifecycle.WorkReport;
import sheldon.mission.state.Phase;
import sheldon.mission.state.Verdict;
import sheldon.proof.CheckResult;
import sheldon.proof.Evidence;

/** One real mission, with a script in the place of each agent. Whatever it shows Sheldon saying, Sheldon said. */
final class Demo {
    private static final String GOAL = "Keep punctuation out of URL slugs";
    private static final String FILE = "slug.sed";
    private static final String START = "s/ /-/g\n";
    private static final String CONTRACT = """
            ---
            max_reworks: 2
            assertions:
              - id: drops-punctuation
                description: Commas and their like are left out
                check: echo 'hello, world!' | sed "$(cat slug.sed)"
                expect: '^hello-world$'
              - id: keeps-digits
                description: Digits stay, as they do today
                check: echo 'top 10 tips' | sed "$(cat slug.sed)"
                expect: '^top-10-tips$'
            ---
            """;
    private static final int MARGIN = 14;
    private static final int WIDTH = 79;

    private final Sheldon sheldon;
    private final Console console;
    private String id = "";

    /** The environment's folder is empty, and is the demo's to fill. */
    Demo(Sheldon sheldon, Console console) {
        this.sheldon = sheldon;
        this.console = console;
    }

    /** Returns the merge commit. */
    String play() {
        console.print("A real mission in a scratch repository: Sheldon, git and the checks all run.");
        console.print("No model is called: the Worker's edits and the agents' words are scripted.");
        Git git = repository();

        act("1. A contract, red before the work");
        approve();

        act("2. A wrong attempt, and a false pass");
        work("", "s/[^a-z-]//g", "Done. Everything works.");
        passFalsely();
        Phase phase = verdict(Verdict.FAIL, "slug.sed:2 drops digits too.");
        say("Sheldon", Style.YELLOW.of(phase + ": "), "back to a Worker, with main untouched");

        act("3. Green, but with a change that nobody asked for");
        missions().reopen(id, false);
        work("s/^the //", "s/[^a-z0-9-]//g", "Keep digits.");
        passFalsely();
        verdict(Verdict.FAIL, "slug.sed:1 changes every URL that starts with the.");
        act("4. The fix");
        missions().reopen(id, false);
        work("", "s/[^a-z0-9-]//g", "Take the extra rule out.");
        verdict(Verdict.PASS, "The checks are green, and noticed each probe.");
        Landed landed = missions().merge(id, Acceptance.NONE, Progress.NONE).detail();
        say(
                "Sheldon",
                Style.GREEN.of("merged "),
                "into " + landed.baseBranch() + " as " + Commit.brief(landed.commit()));

        act("5. The proof, in the merge commit's message");
        String message = new Commits(git).read(landed.commit()).message();
        message.strip().lines().forEach(line -> console.print(DisplayText.cut(("   " + line).stripTrailing(), WIDTH)));
        return landed.commit();
    }

    private Git repository() {
        var git = new Git(sheldon.environment());
        WorkingCopy tree = WorkingCopy.init(git);
        Disk.writeDerived(git.folder().resolve(FILE), START);
        tree.stage(List.of(FILE));
        tree.commit("Make slugs from titles", List.of());
        return git;
    }

    private void approve() {
        id = missions().create(NewMission.of(GOAL)).id();
        say("You", GOAL);
        LintResult lint = missions().writeContract(id, CONTRACT).detail().lint();
        say("Orchestrator", "writes " + DisplayText.count(lint.executable(), "check") + ", which you read and approve");
        missions().approve(id, null, Progress.NONE);
        show(missions().folder(id).baseline().orElseThrow());
    }

    private void work(String extra, String rule, String summary) {
        Disk.writeDerived(sheldon.project().root().resolve(FILE), (extra + "\n" + START + rule + "\n").stripLeading());
        missions().folder(id).touch(FILE);
        missions().handoff(id, WorkReport.of(summary));
        say(
                "Worker",
                "writes ",
                Style.CYAN.of(extra.isEmpty() ? rule : rule + " and " + extra),
                ": \"" + summary + "\"");
        show(missions().runAssertions(id, Progress.NONE).detail().evidence());
    }

    private void passFalsely() {
        try {
            verdict(Verdict.PASS, "Looks good to me.");
        } catch (RefusalException refusal) {
            tell(Style.RED, "Refused. " + SheldonException.describe(refusal));
            return;
        }
        throw new IllegalStateException("A pass over a red check or an open signal was let through");
    }

    private Phase verdict(Verdict verdict, String findings) {
        say("Validator", Style.BOLD.of(EnumNames.of(verdict)), ": \"" + findings + "\"");
        return missions().validate(id, verdict, findings, List.of()).mission().phase();
    }

    private void show(Evidence evidence) {
        String who = "Sheldon";
        for (CheckResult result : evidence.results()) {
            say(
                    who,
                    MissionPrinter.colour(result.colour()),
                    " " + pad(result.id(), 19),
                    Style.DIM.of("prints " + result.output()));
            who = "";
        }
        if (evidence.probes() != null) {
            say(
                    "",
                    Style.DIM.of(
                            "breaks the work on purpose: " + evidence.probes().summary()));
        }
        evidence.signals()
                .forEach(signal -> tell(
                        Style.YELLOW, signal.id() + " " + signal.file() + ":" + signal.line() + " " + signal.detail()));
    }

    private void tell(Style style, String text) {
        String who = "Sheldon";
        for (String line : TerminalWidth.wrap(text, WIDTH - MARGIN - 3)) {
            say(who, style.of(line));
            who = "";
        }
    }

    private void act(String title) {
        console.print();
        console.print(Style.BOLD.of(title));
    }

    private void say(String who, Object... words) {
        console.print(Stream.concat(Stream.of(Style.DIM.of("   " + pad(who, MARGIN))), Stream.of(words))
                .toArray());
    }

    private Missions missions() {
        return sheldon.missions();
    }
}
