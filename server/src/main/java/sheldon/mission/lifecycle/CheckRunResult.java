package sheldon.mission.lifecycle;

import sheldon.proof.Evidence;

/** A run of the contract, and the log that has more of its output. */
public record CheckRunResult(Evidence evidence, String logPath) {}
