package sheldon.mission;

/** Who a view of a mission is for. */
public enum Viewer {
    /** Possibly a Worker, so hidden checks are left out. */
    ANYONE,
    /** The person, at a terminal. */
    PERSON
}
