package sheldon.mission.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import sheldon.io.Json;

class TransitionTest {
    private static Mission in(Phase phase) {
        return new Mission(
                Json.object().put("id", "A").put("phase", phase.toString()).put("theirs", 1));
    }

    @ParameterizedTest
    @EnumSource
    void aTransitionIsRefusedFromAnyPhaseThatItDoesNotList(Transition transition) {
        for (Phase phase : Phase.values()) {
            Mission mission = in(phase);
            if (transition.from().contains(phase)) {
                new MissionEditor(mission).move(transition, null);
                assertThat(mission.phase()).isEqualTo(transition.to());
                assertThat(mission.json().has("theirs")).isTrue();
            } else {
                assertThatIllegalStateException().isThrownBy(() -> new MissionEditor(mission).move(transition, null));
                assertThat(mission.json()).isEqualTo(in(phase).json());
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void anUnfinishedMissionCanReachDoneAndAnEndedOneStays(Phase start) {
        var reached = EnumSet.of(start);
        for (int step = 0; step < Phase.values().length; step++) {
            Stream.of(Transition.values())
                    .filter(transition -> !Collections.disjoint(transition.from(), reached))
                    .forEach(transition -> reached.add(transition.to()));
        }
        assertThat(reached).containsAll(start.hasEnded() ? List.of(start) : List.of(Phase.DONE, Phase.ABORTED));
        assertThat(reached.size() == 1).isEqualTo(start.hasEnded());
    }
}
