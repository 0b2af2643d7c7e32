package sheldon.mission.landing;

import sheldon.git.Branches;
import sheldon.proof.Proof;

/**
 * Work that may land: the server saw the sealed contract pass on the tree that it gives on this base.
 *
 * @param tip the validated commit of the mission's branch
 */
public record ProvenWork(Branches.Tip base, String tip, Proof proof) {}
