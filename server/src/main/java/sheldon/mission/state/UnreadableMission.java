package sheldon.mission.state;

/** A file of a mission that cannot be read; the message has the remedy. */
public record UnreadableMission(String missionId, String path, String message) {}
