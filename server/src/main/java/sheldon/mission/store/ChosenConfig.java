package sheldon.mission.store;

import java.util.List;
import org.jspecify.annotations.Nullable;
import sheldon.contract.Config;

/**
 * The config that an approval would seal.
 *
 * @param onBase the config as the base has it; null if it has none
 * @param warnings what the person might expect to apply, and does not
 */
public record ChosenConfig(Config config, @Nullable String onBase, List<String> warnings) {}
