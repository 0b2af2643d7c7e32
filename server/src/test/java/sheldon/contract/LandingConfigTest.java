package sheldon.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class LandingConfigTest {
    @Test
    void theBranchIsPushedToTheRemoteOfTheBaseUnlessAForkIsNamed() {
        assertThat(Config.parse("").landing().describe("main")).isEqualTo("a merge commit on main");
        assertThat(Config.parse("landing: pull-request\nremote: team\n")
                        .landing()
                        .describe("main"))
                .isEqualTo("a push to team, and a pull request for team/main");
        assertThat(Config.parse("landing: pull_request\npush_remote: mine\n")
                        .landing()
                        .describe("main"))
                .isEqualTo("a push to mine, and a pull request for origin/main");
    }

    @Test
    void anAddressOrAnOptionIsNoRemote() {
        assertThatThrownBy(() -> Config.parse("landing: rebase\nremote: https://host/a.git\npush_remote: --exec=x\n"))
                .hasMessageContainingAll(
                        "config.yaml:1: `landing` must be one of merge, squash, pull_request",
                        "config.yaml:2: `remote` must be the name of a remote",
                        "config.yaml:3: `push_remote`");
    }
}
