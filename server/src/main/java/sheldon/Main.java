package sheldon;

import sheldon.app.Sheldon;
import sheldon.cli.Cli;
import sheldon.cli.Console;
import sheldon.io.Environment;
import sheldon.mcp.Stdio;

/** Starts the server without loading the command line, which it does not need, and the command line otherwise. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        var sheldon = new Sheldon(Environment.current());
        if (arguments.length == 1 && arguments[0].equals("mcp")) {
            System.exit(Stdio.serve(sheldon));
        }
        System.exit(Cli.run(sheldon, Console.system(sheldon.environment()), arguments));
    }
}
