package sheldon.mission.state;

/**
 * A commit for a mission's pull request. It is recorded before it is pushed, so the remote may never have had it.
 *
 * @param base the commit of the base that it was proven on
 * @param proof the fingerprint of its proof file
 * @param verdicts how many verdicts the mission had then; a later verdict means later work
 */
public record Push(String commit, String base, String proof, int verdicts) {}
