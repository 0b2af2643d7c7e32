/** The review page: one HTML file that shows a mission, or a commit's proof, to a person. */
@NullMarked
package sheldon.review;

import org.jspecify.annotations.NullMarked;
