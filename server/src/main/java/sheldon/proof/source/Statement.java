package sheldon.proof.source;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A statement or a definition, as a span of its file's text. An {@code if} with its {@code else} is one. */
public final class Statement {
    public final @Nullable Body parent;
    public final int start;
    public final List<Body> bodies = new ArrayList<>();
    int end;
    Purpose purpose = Purpose.OTHER;

    /** Whether its first body is its own, and not that of a function passed to a call. */
    boolean defines;

    Statement(@Nullable Body parent, int start) {
        this.parent = parent;
        this.start = start;
    }

    public int end() {
        return end;
    }

    public Purpose purpose() {
        return purpose;
    }

    /** This statement and all that it holds, in the order of the text. */
    public Stream<Statement> withInner() {
        return Stream.concat(Stream.of(this), inner().flatMap(Statement::withInner));
    }

    public Stream<Statement> inner() {
        return bodies.stream().flatMap(body -> body.statements.stream());
    }

    /** The bodies around it, the nearest first. */
    public Stream<Body> around() {
        return Stream.iterate(parent, Objects::nonNull, body -> body.owner.parent);
    }

    public Optional<Body> function() {
        return around().filter(body -> body.kind == Body.Kind.FUNCTION).findFirst();
    }
}
