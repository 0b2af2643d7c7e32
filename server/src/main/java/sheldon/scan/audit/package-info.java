/** The audit of a repository before it goes public. It only reads, and no finding holds the value that it is about. */
@NullMarked
package sheldon.scan.audit;

import org.jspecify.annotations.NullMarked;
