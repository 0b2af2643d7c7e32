package sheldon.mission.state;

/** A mission needs its person, or has ended. */
public record Notice(String shortId, String goal, String what) {}
