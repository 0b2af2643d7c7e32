package sheldon.testing;

import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a fresh repository, and an MCP client of a server on it. */
public abstract class OnClient {
    @TempDir
    protected Path scratch;

    protected Repo repo;
    protected Client client;

    @BeforeEach
    final void openClient() {
        repo = Repo.create(scratch);
        client = Client.inProcess(repo.environment());
    }

    @AfterEach
    final void closeClient() {
        client.close();
    }
}
