package sheldon.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.Locale;
import sheldon.io.DisplayText;
import sheldon.io.Environment;
import sheldon.io.EnvironmentException;
import sheldon.io.Json;
import sheldon.io.Progress;

/** Where a command reads and prints. All that it prints has its control characters shown as text. */
public final class Console {
    private final InputStream in;
    private final PrintWriter out;
    private final PrintWriter err;
    private final boolean terminal;
    private final boolean colour;

    /** The colours in use, with their ANSI codes. */
    public enum Style {
        PLAIN(0),
        BOLD(1),
        DIM(2),
        RED(31),
        GREEN(32),
        YELLOW(33),
        CYAN(36);

        private final int code;

        Style(int code) {
            this.code = code;
        }

        public Span of(String text) {
            return new Span(this, text);
        }
    }

    /** Text in a style. */
    public record Span(Style style, String text) {}

    public Console(InputStream in, Writer out, Writer err, boolean terminal, Environment environment) {
        this.in = in;
        this.out = new PrintWriter(out, true);
        this.err = new PrintWriter(err, true);
        this.terminal = terminal;
        this.colour = terminal
                && environment.get("NO_COLOR").isEmpty()
                && !environment.get("TERM").orElse("dumb").equals("dumb");
    }

    /** The launcher says whether input and output are a terminal: since Java 22, System.console() no longer does. */
    public static Console system(Environment environment) {
        return new Console(
                System.in,
                new OutputStreamWriter(System.out, UTF_8),
                new OutputStreamWriter(System.err, UTF_8),
                Boolean.getBoolean("sheldon.terminal"),
                environment);
    }

    /** Whether a person is at both ends. */
    public boolean isTerminal() {
        return terminal;
    }

    public boolean hasColour() {
        return colour;
    }

    public InputStream in() {
        return in;
    }

    /** Prints one line made of texts and {@link Span}s. */
    public void print(Object... parts) {
        var line = new StringBuilder();
        for (Object part : parts) {
            if (part instanceof Span span) {
                String text = DisplayText.visible(span.text());
                line.append(colour ? "\033[" + span.style().code + "m" + text + "\033[0m" : text);
            } else {
                line.append(DisplayText.visible(part.toString()));
            }
        }
        out.println(line);
    }

    public void json(Object value) {
        var text = new StringBuilder();
        Json.pretty(value)
                .chars()
                .forEach(c ->
                        text.append(DisplayText.isHidden(c) ? String.format(Locale.ROOT, "\\u%04x", c) : (char) c));
        out.print(text);
        out.flush();
    }

    public void error(String message) {
        err.println(DisplayText.visible(message));
    }

    /** Progress goes to standard error, so that it stays out of a pipe. */
    public Progress progress() {
        return message -> error("… " + message);
    }

    /** Asks, and is true only for a typed "yes". */
    public boolean confirm(String question) {
        out.print(DisplayText.visible(question) + " Type yes to go on: ");
        out.flush();
        try {
            String answer = new BufferedReader(new InputStreamReader(in, UTF_8)).readLine();
            return answer != null && answer.strip().equalsIgnoreCase("yes");
        } catch (IOException e) {
            throw new EnvironmentException(
                    "Cannot read the answer: " + e.getMessage() + ". Try again in a terminal.", e);
        }
    }

    PrintWriter out() {
        return out;
    }

    PrintWriter err() {
        return err;
    }
}
