package sheldon.mcp;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import sheldon.app.Sheldon;

/** The server on this process's standard streams. */
public final class Stdio {
    private Stdio() {}

    /** Serves until the host leaves, and returns the exit code. */
    public static int serve(Sheldon sheldon) {
        var protocol = new FileOutputStream(FileDescriptor.out);
        // A library that prints must not corrupt the protocol.
        System.setOut(System.err);
        Server server = Tools.server(sheldon, System.in, protocol);
        Runtime.getRuntime().addShutdownHook(new Thread(server::cancelAll));
        try {
            server.serve();
            return 0;
        } catch (IOException e) {
            System.err.println("sheldon: cannot read standard input: " + e.getMessage());
            return 3;
        }
    }
}
