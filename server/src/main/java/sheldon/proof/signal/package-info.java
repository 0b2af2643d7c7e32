/** Facts read off a mission's diff that the Validator must answer. One rule a class. */
@NullMarked
package sheldon.proof.signal;

import org.jspecify.annotations.NullMarked;
