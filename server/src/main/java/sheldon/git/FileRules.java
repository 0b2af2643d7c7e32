package sheldon.git;

import java.util.function.Predicate;

/**
 * What may happen to a file that is in the way when a work tree moves to another commit. Any other file in the way stops
 * the move, since it may be the user's.
 *
 * @param disposable known not to be the user's: it is saved, and then replaced
 * @param staying stays on the disk as it is, whatever the two commits have at its path
 */
public record FileRules(Predicate<String> disposable, Predicate<String> staying) {
    public static final FileRules ALL_ARE_THE_USERS = new FileRules(path -> false, path -> false);
}
