/** What a person or an agent is shown of a mission. Each front end only adds colour and layout. */
@NullMarked
package sheldon.mission.view;

import org.jspecify.annotations.NullMarked;
