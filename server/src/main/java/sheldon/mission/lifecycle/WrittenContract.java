package sheldon.mission.lifecycle;

import java.util.List;
import sheldon.contract.Assertion;
import sheldon.contract.LintResult;

/** A contract that was stored: what the linter found, and the assertions that the config adds to it. */
public record WrittenContract(LintResult lint, List<Assertion> addedByConfig) {}
