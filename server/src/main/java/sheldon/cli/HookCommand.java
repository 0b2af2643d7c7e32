package sheldon.cli;

import java.io.IOException;
import picocli.CommandLine.Command;
import sheldon.app.OpenProjects;
import sheldon.hook.Hooks;
import sheldon.io.Json;

@Command(name = "hook", description = "Answer the hook event on standard input. Claude Code runs this.")
final class HookCommand extends Subcommand {
    /** It always exits 0: to the host, 2 means "block", and a hook fails open. */
    @Override
    public Integer call() {
        try {
            String answer = new Hooks(new OpenProjects(sheldon()))
                    .answer(Json.MAPPER.readTree(console().in()));
            if (!answer.isEmpty()) {
                console().print(answer);
            }
        } catch (IOException e) {
            console().error("Standard input is not the JSON of a hook event, so nothing was done.");
        }
        return FINE;
    }
}
