package sheldon.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.StringWriter;
import sheldon.app.Sheldon;
import sheldon.cli.Cli;
import sheldon.cli.Console;
import sheldon.io.Environment;
import sheldon.io.Json;

/** One run of the command line, in this JVM. */
public record CliRun(int exit, String out, String err) {
    public static CliRun run(Environment environment, String... arguments) {
        return run(environment, "", false, arguments);
    }

    public static CliRun run(Environment environment, String input, boolean terminal, String... arguments) {
        var out = new StringWriter();
        var err = new StringWriter();
        var console = new Console(new ByteArrayInputStream(input.getBytes(UTF_8)), out, err, terminal, environment);
        return new CliRun(Cli.run(new Sheldon(environment), console, arguments), out.toString(), err.toString());
    }

    public JsonNode json() {
        return Json.parse(out);
    }
}
