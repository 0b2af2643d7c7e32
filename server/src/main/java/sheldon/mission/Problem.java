package sheldon.mission;

/** A file of a mission that cannot be read; the message has the remedy. */
public record Problem(String missionId, String path, String message) {}
