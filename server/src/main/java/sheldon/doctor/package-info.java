/** Checks the installation and the project, and names the fix for what is wrong. */
@NullMarked
package sheldon.doctor;

import org.jspecify.annotations.NullMarked;
