package sheldon.mission.state;

import java.util.List;

/**
 * The epic issue that a mission was promoted from.
 *
 * @param focus what the Validator should look at hardest
 */
public record EpicLink(String epicId, int issueId, List<String> focus) {}
