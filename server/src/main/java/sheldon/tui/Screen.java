package sheldon.tui;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOError;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntConsumer;
import org.jline.terminal.Attributes;
import org.jline.terminal.Size;
import org.jline.terminal.Terminal;
import org.jline.terminal.Terminal.Signal;
import org.jline.terminal.TerminalBuilder;
import org.jline.utils.NonBlockingReader;
import org.jline.utils.Signals;
import sheldon.io.Environment;

/**
 * The real terminal, in use until {@link #close}. A row that changes is drawn whole, so a character that the
 * terminal thinks wider than JLine does can disturb only its own row.
 */
final class Screen implements AutoCloseable {
    /** The alternate screen, no cursor, no wrapping at the edge, marks around pasted text; and the reverse. */
    private static final String ENTER = "\033[?1049h\033[?25l\033[?7l\033[?2004h";

    private static final String LEAVE = "\033[?2004l\033[?7h\033[?25h\033[?1049l";
    private static final long SEQUENCE_MILLIS = 40;

    private final Terminal terminal;
    private final Attributes originalModes;
    private final boolean colour;
    private final AtomicBoolean stale = new AtomicBoolean(true);
    private final AtomicBoolean suspendAsked = new AtomicBoolean();
    private List<String> drawn = List.of();
    private int width;
    private int height;

    private Screen(Terminal terminal, boolean colour) {
        this.terminal = terminal;
        this.colour = colour;
        this.originalModes = terminal.getAttributes();
    }

    /** Takes the terminal. A signal that would end the process is reported by its number instead, on another thread. */
    static Screen open(boolean colour, IntConsumer onSignal) throws IOException {
        // Only plain ANSI is written, so an unknown TERM does no harm, and the terminal is asked nothing.
        var screen = new Screen(
                TerminalBuilder.builder()
                        .system(true)
                        .type("xterm")
                        .encoding(UTF_8)
                        .ffm(false)
                        .dumb(false)
                        .graphemeCluster(false)
                        .build(),
                colour);
        Signals.register("HUP", () -> onSignal.accept(1));
        Signals.register("TERM", () -> onSignal.accept(15));
        screen.terminal.handle(Signal.INT, signal -> onSignal.accept(2));
        screen.terminal.handle(Signal.QUIT, signal -> onSignal.accept(3));
        screen.terminal.handle(Signal.WINCH, signal -> screen.redraw());
        screen.enter();
        return screen;
    }

    int width() {
        return width;
    }

    int height() {
        return height;
    }

    void redraw() {
        stale.set(true);
    }

    /** Whether Ctrl-Z was pressed since the last call. */
    boolean wantsToSuspend() {
        return suspendAsked.getAndSet(false);
    }

    /** Takes in a change of size. */
    void measure() {
        if (stale.getAndSet(false)) {
            Size size = terminal.getSize();
            // A serial line or a bare pty has no size.
            width = size.getColumns() > 0 ? size.getColumns() : 80;
            height = size.getRows() > 0 ? size.getRows() : 24;
            drawn = List.of();
        }
    }

    void draw(List<StyledLine> lines) {
        List<String> rows = lines.stream()
                .map(line -> (colour ? line.coloured() : line.plain()).stripTrailing())
                .toList();
        var changes = new StringBuilder();
        for (int row = 0; row < rows.size(); row++) {
            if (row >= drawn.size() || !rows.get(row).equals(drawn.get(row))) {
                changes.append("\033[").append(row + 1).append(";1H\033[2K").append(rows.get(row));
            }
        }
        drawn = rows;
        write(changes.toString());
    }

    /** The next key, if one is pressed in time. */
    Optional<KeyPress> read(long millis) throws IOException {
        int first = terminal.reader().read(millis);
        if (first == NonBlockingReader.EOF) {
            throw new IOException("its input has ended");
        }
        return first < 0 ? Optional.empty() : Optional.of(KeyPress.read(first, this::next));
    }

    /** Gives the terminal back and stops the job, as Ctrl-Z would. It returns when the shell resumes the job. */
    void suspend(Environment environment) throws IOException {
        leave();
        terminal.handle(Signal.TSTP, Terminal.SignalHandler.SIG_DFL);
        environment
                .process(List.of(environment.bash(), "-c", "kill -TSTP 0"))
                .start()
                .onExit()
                .join();
        enter();
    }

    @Override
    public void close() {
        try (terminal) {
            leave();
        } catch (IOException | IOError | UncheckedIOException e) {
            // The terminal has gone, so there is nothing left to restore.
        }
    }

    private void enter() {
        terminal.handle(Signal.TSTP, signal -> suspendAsked.set(true));
        terminal.enterRawMode();
        write(ENTER);
        redraw();
    }

    private void leave() {
        write(LEAVE);
        terminal.setAttributes(originalModes);
    }

    private int next() {
        try {
            return terminal.reader().read(SEQUENCE_MILLIS);
        } catch (IOException e) {
            return NonBlockingReader.EOF;
        }
    }

    private void write(String text) {
        terminal.writer().write(text);
        terminal.flush();
    }
}
