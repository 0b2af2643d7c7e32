package sheldon.mission.state;

/** The remotes of a mission that lands through a pull request: the one with its base, and the one that gets its branch. */
public record Remotes(String base, String push) {}
