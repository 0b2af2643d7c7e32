package sheldon.proof.probe;

import java.util.List;
import sheldon.contract.Assertion;
import sheldon.contract.Service;

/**
 * What a mission showed to hold when it landed.
 *
 * @param checks those that can block
 * @param files the paths that it changed
 */
public record Promise(
        String mission, String goal, List<Assertion.Check> checks, List<Service> services, List<String> files) {}
