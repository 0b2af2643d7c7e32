package sheldon.cli;

import picocli.CommandLine.Command;
import sheldon.mcp.Stdio;

@Command(name = "mcp", description = "Serve the MCP tools on standard input and output. Claude Code runs this.")
final class McpCommand extends Subcommand {
    @Override
    public Integer call() {
        return Stdio.serve(sheldon());
    }
}
