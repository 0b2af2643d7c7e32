/** Contracts and the project's config: the one parser behind the linter, the approval and the runner. */
@NullMarked
package sheldon.contract;

import org.jspecify.annotations.NullMarked;
