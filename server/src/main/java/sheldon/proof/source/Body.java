package sheldon.proof.source;

import java.util.ArrayList;
import java.util.List;

/** The statements under one header: of a function, a branch, a loop or a type. */
public final class Body {
    /** What the statements are the body of. */
    public enum Kind {
        FUNCTION,
        /** A branch, a loop, or a nameless function inside a function. */
        BRANCH,
        /** Holds members or cases, between which no statement may stand. */
        MEMBERS
    }

    public final Kind kind;
    public final Statement owner;
    /** The header without its comments and strings. */
    public final String header;
    /** Whether it is a single statement, with neither braces nor a line of its own to hold a second. */
    public final boolean bare;

    public final List<Statement> statements = new ArrayList<>();

    Body(Kind kind, Statement owner, String header, boolean bare) {
        this.kind = kind;
        this.owner = owner;
        this.header = header;
        this.bare = bare;
        owner.bodies.add(this);
    }
}
