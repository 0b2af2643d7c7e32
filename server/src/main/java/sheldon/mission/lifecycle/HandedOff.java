package sheldon.mission.lifecycle;

import java.util.List;

/** The commit that a handoff put up for validation. */
public record HandedOff(String commit, String summaryPath, List<String> stagedFiles, List<String> warnings) {}
